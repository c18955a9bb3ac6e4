// Makes the built site work offline. The page itself comes from the host whenever that answers, so
// a reload shows the newest release. A new service worker waits until every tab has closed, and only
// then are the old files dropped: an open tab can always load the rest of its own release.
import { VitePWA } from 'vite-plugin-pwa';

// Workbox copies the text of these functions into the service worker, so they can share nothing.
const page = {
  urlPattern: ({ request, url }) =>
    request.mode === 'navigate' && url.origin + url.pathname === self.registration.scope,
  handler: 'NetworkOnly',
  options: {
    precacheFallback: { fallbackURL: 'index.html' },
    plugins: [
      {
        requestWillFetch: ({ request }) =>
          new Request(request, { cache: 'no-cache', signal: AbortSignal.timeout(4000) }),
        fetchDidSucceed: ({ response }) =>
          response.status < 500 ? response : Promise.reject(new Error(response.statusText)),
      },
    ],
  },
};

/** A newer release's files, which the waiting service worker has stored and this one does not list. */
const newerAssets = {
  urlPattern: ({ url }) => url.href.startsWith(`${self.registration.scope}assets/`),
  handler: async ({ request }) => (await caches.match(request.url)) ?? fetch(request),
};

export function offline() {
  return VitePWA({
    injectRegister: 'script-defer',
    manifest: {
      name: 'Skewmix',
      short_name: 'Skewmix',
      theme_color: '#17589c',
      background_color: '#f6f7f9',
      icons: [{ src: 'icon.svg', sizes: 'any', type: 'image/svg+xml' }],
    },
    includeManifestIcons: false,
    workbox: {
      globPatterns: ['*.{html,js,svg}', 'assets/**', 'examples/**'],
      clientsClaim: true,
      inlineWorkboxRuntime: true,
      // Either would answer for the page before the route above.
      directoryIndex: null,
      navigateFallback: null,
      runtimeCaching: [page, newerAssets],
    },
  });
}
