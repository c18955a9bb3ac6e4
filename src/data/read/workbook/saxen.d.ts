/** The package ships no types. These cover what is used. */
declare module 'saxen' {
  export class Parser {
    on(
      event: 'openTag',
      handler: (name: string, attributes: () => Record<string, string> | false) => void,
    ): this;
    on(event: 'closeTag' | 'text' | 'cdata', handler: (value: string) => void): this;
    on(event: 'error' | 'attention', handler: () => void): this;
    write(xml: string): this;
    end(): void;
  }
}
