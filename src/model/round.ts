import { isIndex, joinPath } from '../engine/basics/paths.js';
import { twinKeys } from '../engine/php/sameness.js';
import type { Plan } from '../engine/plan/plan.js';
import { Judgement } from '../engine/run/judgement.js';
import { RunContext } from '../engine/run/run-context.js';
import { Run } from '../engine/run/run.js';
import type { FieldMap } from './field-map.js';
import { type Field, isChoiceGroup } from './field.js';
import { describeBroken, problemsOf } from './problems.js';
import { ASPECTS, type Read } from './reads.js';
import type { Problem } from './verdict.js';

const DOT_PATH = /\b\w+(?:\.\w+)+/g;

/** Gives the name that the page has for a field. */
export type Labeller = (field: Field) => string | undefined;

/** Gives the position of the other row that has a field's value under `distinct`. It serves one state of the form. */
export interface ClashFinder {
  otherRow(field: Field, judgement: Judgement): string | undefined;
}

export type NewClashFinder = (map: Pick<FieldMap, 'owner'>) => ClashFinder;

export interface RoundSetting {
  plan: Plan;
  map: Pick<FieldMap, 'data' | 'tallies' | 'owner' | 'comesAfter'>;
  labeller: Labeller;
  clashes: ClashFinder | undefined;
  isUnreached(field: Field): boolean;
  waivesConstraints(field: Field): boolean;
}

/** One run of the engine over a form, and what it says about each field. */
export class Round {
  readonly run: Run;
  readonly #plan: Plan;
  readonly #labeller: Labeller;
  readonly #clashes: ClashFinder | undefined;
  readonly #waivesConstraints: (field: Field) => boolean;

  constructor({ plan, map, labeller, clashes, isUnreached, waivesConstraints }: RoundSetting) {
    this.run = new Run(plan, map.data, {
      form: true,
      inPage: true,
      tallies: map.tallies,
      labelOf(path) {
        const owner = map.owner(path);
        return owner && labeller(owner);
      },
      sharesControl: (path) => (map.owner(path)?.path ?? path) !== path,
      isUnreached(keys, beyond) {
        const other = map.owner(joinPath(keys));
        return !!other && isUnreached(other) && (beyond === undefined || map.comesAfter(other, map.owner(beyond)));
      },
    });
    this.#plan = plan;
    this.#clashes = clashes;
    this.#labeller = labeller;
    this.#waivesConstraints = waivesConstraints;
  }

  /** Runs the rules of these fields. With `everything`, or for the sake of a hook, it runs all rules. */
  judge(fields: readonly Field[], scope: 'these' | 'everything'): void {
    const runsAll = scope === 'everything' || this.#plan.hooks.length > 0;
    if (runsAll) this.run.judgeAll();
    for (const field of fields) {
      // A `*` would not find the row of a group in which nothing is chosen.
      const evenIfAbsent = isChoiceGroup(field);
      if (field.keys.length && (evenIfAbsent || !runsAll))
        this.run.judgePath(field.keys, { withParts: field.controls.length > 0, evenIfAbsent });
    }
  }

  /** The judgements of the fields around this one that can exclude it. */
  excluders({ keys }: Field): Judgement[] {
    const found: Judgement[] = [];
    for (let length = 1; this.#plan.root.reshapes && length < keys.length; length++) {
      const around = keys.slice(0, length);
      const judgement = this.#plan.fieldAt(around, this.run.context.data)?.excludes && this.run.at(joinPath(around));
      if (judgement) found.push(judgement);
    }
    return found;
  }

  /** All that the rules of a field, and those that can exclude it, rested on. */
  readsOf(field: Field, judgements: readonly Judgement[]): Read[] {
    const reads: Read[] = field.keys.length ? [{ keys: field.keys, aspect: ASPECTS.value }] : [];
    const row = field.value === undefined && this.#plan.rowAround(field.keys);
    if (row) reads.push({ keys: row, aspect: ASPECTS.presence });
    for (const judgement of judgements) {
      for (const keys of judgement.reads) reads.push({ keys, aspect: ASPECTS.value });
      for (const keys of judgement.awaited) reads.push({ keys, aspect: ASPECTS.visit });
      if (!judgement.soughtTwins) continue;
      for (const aspect of twinKeys(judgement.value)) reads.push({ keys: judgement.field!.pattern, aspect });
    }
    return reads;
  }

  /** What the rules found wrong with a field, or else what the browser's own constraints did, unless it is excluded. */
  problemsOf(field: Field, judgements: readonly Judgement[], isExcluded: boolean): Problem[] {
    let broken = field.controls.find((control) => control.broken)?.broken;
    if (broken && (isExcluded || this.#waivesConstraints(field))) broken = undefined;
    // A control hides what it cannot read, so the rules have seen a blank where there is none.
    const problems = broken?.isUnreadable ? [] : problemsOf(judgements);
    const clashing = problems.length ? judgements.find(({ clash }) => clash) : undefined;
    const position = clashing && this.#clashes?.otherRow(field, clashing);
    if (position) problems[0]!.aside = this.#plan.wording.otherRow(field.path, position);
    if (problems.length || !broken) return problems;
    const named = field.keys.length ? field : (field.parent ?? field);
    const context = new RunContext(this.#plan, this.run.context.data, { labelOf: () => this.#labeller(named) });
    const at = new Judgement(context, [...named.keys], judgements[0]?.field, field.value);
    return [{ path: named.path, message: describeBroken(broken, at), isMissing: broken.rule === 'required' }];
  }

  /** A server's errors as they are shown: with labels for rows' paths, and our own notices in the page's language. */
  reworded(problems: readonly Problem[]): Problem[] {
    const { wording } = this.#plan;
    const labelFor = (path: string): string =>
      (path.split('.').some(isIndex) && wording.isUnlabelled(path) && this.run.context.options.labelOf!(path)) || path;
    return problems.map((problem) =>
      problem.notice
        ? { ...problem, message: wording.text(problem.notice.key, problem.notice.values) }
        : { ...problem, shownAs: problem.message.replace(DOT_PATH, labelFor) },
    );
  }

  couldNotCheck({ keys, path }: Field): Problem {
    const attribute = new Judgement(this.run.context, []).label(keys);
    return { path, message: this.#plan.wording.text('form.unchecked', { attribute }) };
  }
}
