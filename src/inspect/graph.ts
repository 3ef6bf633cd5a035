/** The entries of a config and what each depends on, as `verify` found them. It holds no values. */
export interface Graph {
  /** In the config's order. A plain value's lifetime is `'value'`. */
  readonly entries: readonly {
    readonly name: string;
    readonly lifetime: 'value' | 'lazy' | 'scoped' | 'transient' | 'awaited' | 'provided';
  }[];
  /** `from` depends on `to`: its factory read it, or an injected field of its object names it. */
  readonly edges: readonly { readonly from: string; readonly to: string; readonly by: 'factory' | 'field' }[];
}
