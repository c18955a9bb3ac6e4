/**
 * Code that is loaded once, when first asked for, to be read with React's `use`. The promise is
 * marked when it settles: React otherwise shows its fallback for 300 ms even if the code is there.
 */
export function onDemand<Module>(load: () => Promise<Module>): () => Promise<Module> {
  let loading: Promise<Module> | undefined;
  return () => {
    loading ??= load().then((value) => {
      Object.assign(loading ?? {}, { status: 'fulfilled', value });
      return value;
    });
    return loading;
  };
}
