import { useCallback, useState } from 'react';

/** Whether an element has been scrolled into view yet, so that costly content can wait until then. */
export function useSeen() {
  const [seen, setSeen] = useState(false);
  const ref = useCallback((element: Element | null) => {
    const observer = new IntersectionObserver((entries) => {
      if (entries.some(({ isIntersecting }) => isIntersecting)) setSeen(true);
    });
    if (element) observer.observe(element);
    return () => observer.disconnect();
  }, []);
  return { ref, seen };
}
