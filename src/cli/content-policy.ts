/** The built page carries this policy. The local server also sends it, which binds the workers too. */
export const CONTENT_POLICY = [
  "default-src 'self'",
  "script-src 'self' 'wasm-unsafe-eval'",
  // Plotly writes its styles into the page.
  "style-src 'self' 'unsafe-inline'",
  // A figure becomes a PNG by way of an SVG blob, which may embed a bitmap.
  "img-src 'self' blob: data:",
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');
