// Comlink ships this module's types under a name that its .mjs file does not resolve to.
declare module 'comlink/dist/esm/node-adapter.mjs' {
  export { default } from 'comlink/dist/esm/node-adapter';
}
