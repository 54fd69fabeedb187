/** The names in a field's rules. `?` stands for rules that the compiler cannot read. */
type RuleNames<Rules> = true extends IsUnion<Rules> ? '?' : NamesIn<Rules>;

/** As in `flag ? 'required' : 'nullable'`, of which only one applies. */
type IsUnion<T, All = T> = T extends unknown ? ([All] extends [T] ? false : true) : never;

type NamesIn<Rules> = Rules extends string
  ? string extends Rules
    ? '?'
    : Rules extends `${infer First}|${infer Rest}`
      ? First extends `${'' | 'not_'}regex:${string}`
        ? '?'
        : RuleNames<First> | RuleNames<Rest>
      : Rules
  : Rules extends readonly unknown[]
    ? number extends Rules['length']
      ? '?'
      : {
          [Index in keyof Rules]: Rules[Index] extends `${string}:${string}|${string}` | readonly unknown[]
            ? '?'
            : RuleNames<Rules[Index]>;
        }[number]
    : Rules extends { when: unknown } | { compute: unknown }
      ? '?'
      : never;

type Has<Names, Wanted> = [Extract<Names, Wanted>] extends [never] ? false : true;

type TextRule =
  | 'string'
  | `${'email' | 'url' | 'uuid' | 'alpha' | 'password' | 'timezone'}${'' | `:${string}`}`
  | 'ulid'
  | 'ip'
  | 'ipv4'
  | 'ipv6'
  | 'lowercase'
  | 'uppercase'
  | 'hex_color';

type ArrayRule = 'array' | 'list' | `array:${string}`;

/** The engine judges values and never converts them, so `integer` admits `'5'`, and PHP's `true`. */
type Scalar<Names> =
  Has<Names, TextRule> extends true
    ? string
    : Has<Names, 'numeric:strict' | 'integer:strict'> extends true
      ? number | bigint
      : Has<Names, 'numeric' | `${'decimal' | 'digits'}:${string}`> extends true
        ? number | string | bigint
        : Has<Names, 'integer'> extends true
          ? number | string | bigint | true
          : Has<Names, 'boolean:strict'> extends true
            ? boolean
            : Has<Names, 'boolean'> extends true
              ? boolean | 0 | 1 | '0' | '1'
              : Has<Names, 'file' | `${'image' | 'mimes' | 'mimetypes'}${'' | `:${string}`}`> extends true
                ? File
                : Has<Names, ArrayRule> extends true
                  ? Rows<unknown>
                  : unknown;

/** Rows keep the keys that they were sent with: a list when those are 0, 1, 2..., otherwise a map. */
type Rows<Row> = Row[] | Record<string, Row>;

type MayBeDropped = `exclude${string}` | '?';

type IsAlwaysThere<Names> = Has<Names, 'sometimes' | MayBeDropped> extends true ? false : Has<Names, 'required'>;

/** Without `required`, a blank skips the other rules. */
type Leaf<Names> = Has<Names, 'required'> extends true ? Scalar<Names> : Scalar<Names> | string | null;

type Head<Path> = Path extends `${infer First}.${string}` ? First : Path;

type Under<Rules, Key extends string> = {
  [Path in keyof Rules as Path extends `${Key}.${infer Rest}` ? Rest : never]: Rules[Path];
};

type NamesAt<Rules, Key> = Key extends keyof Rules ? RuleNames<Rules[Key]> : never;

/** A key is certain when it is required, or when nothing can drop it and it holds a key that is certain. */
type IsCertain<Rules, Key extends string> =
  Has<NamesAt<Rules, Key>, MayBeDropped> extends true
    ? false
    : [keyof Under<Rules, Key>] extends [never]
      ? IsAlwaysThere<NamesAt<Rules, Key>>
      : '*' extends Head<keyof Under<Rules, Key>>
        ? IsAlwaysThere<NamesAt<Rules, Key>> extends true
          ? IsCertain<Under<Rules, Key>, '*'>
          : false
        : Has<CertainKeys<Under<Rules, Key>>, string>;

type CertainKeys<Rules> = {
  [Key in Head<keyof Rules> & string]: IsCertain<Rules, Key> extends true ? Key : never;
}[Head<keyof Rules> & string];

type Value<Rules, Key extends string> = [keyof Under<Rules, Key>] extends [never]
  ? Leaf<NamesAt<Rules, Key>>
  : Key extends keyof Rules
    ? Parent<RuleNames<Rules[Key]>, Under<Rules, Key>>
    : Shape<Under<Rules, Key>>;

/** A field with rules of its own is kept as it came, unless a rule for it or for a part proves it to be an array. */
type Parent<Names, Parts> = [Exclude<CertainKeys<Parts>, '*'>] extends [never]
  ? Has<Names, ArrayRule> extends true
    ? Shape<Parts, Has<Names, 'list'>> | (Has<Names, 'required'> extends true ? never : string | null)
    : unknown
  : Shape<Parts>;

/** A path that names one row can replace what `*` says about it. */
type Row<Rules> = Head<keyof Rules> extends '*' ? Value<Rules, '*'> : unknown;

/** A `list` stays one only if no row can be left out. */
type Shape<Rules, IsList = false> =
  '*' extends Head<keyof Rules>
    ? [IsList, IsCertain<Rules, '*'>] extends [true, true]
      ? Row<Rules>[]
      : Rows<Row<Rules>>
    : Flat<
        { [Key in CertainKeys<Rules>]: Value<Rules, Key> } & {
          [Key in Exclude<Head<keyof Rules> & string, CertainKeys<Rules>>]?: Value<Rules, Key>;
        }
      >;

type Flat<T> = { [Key in keyof T]: T[Key] } & {};

/** The type of `result.data` for a definition with literal rules. */
export type InferData<Definition> = Definition extends { rules: infer Rules }
  ? true extends (string extends keyof Rules ? true : Has<keyof Rules, `${string}\\.${string}`>)
    ? Record<string, unknown>
    : Definition extends { include: unknown }
      ? Shape<Rules> & Record<string, unknown>
      : Shape<Rules>
  : Record<string, unknown>;
