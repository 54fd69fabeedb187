import { DefinitionError } from '../engine/errors.js';
import { identical } from '../engine/php/equality.js';
import { Plan } from '../engine/plan.js';
import { registry } from '../engine/registry.js';
import { announce, prepareRegion } from './announcer.js';
import { Asking } from './asking.js';
import { holds } from './controls.js';
import { Display } from './display.js';
import { reportProblem } from './events.js';
import type { Field } from './field.js';
import { FieldMap } from './field-map.js';
import { FormSource } from './form-source.js';
import { type Cause, Judging } from './judging.js';
import { hostsOf, localesFor } from './language.js';
import { carriedRules, type ClassNames, type Host, planFor, THEMES } from './settings.js';
import { Submitting } from './submitting.js';
import { Timing } from './timing.js';
import { Watching } from './watching.js';

/** Past this many changed fields, judging all again is quicker than finding each one's dependents. */
const MANY = 20;

/** One element's state, and the controllers that share it. It outlives a detachment. */
export class Session {
  readonly host: Host;
  readonly source: FormSource;
  readonly map = new FieldMap();
  readonly display = new Display(this);
  readonly watching = new Watching(this);
  readonly judging = new Judging(this);
  readonly submitting = new Submitting(this);
  readonly asking: Asking;
  /** Fields whose constraints have changed since the form was last read. */
  readonly stale = new Set<Field>();
  /** What is wrong with the markup or the input's size. While there is one, the form has no rules and posts freely. */
  mistake: unknown;
  /** How often the form has been reset. Work that began before one is dropped. */
  resets = 0;
  readonly #timing = new Timing(this);
  #plan: Plan | undefined;
  #carried: [string[], string][] = [];
  #connection: AbortController | undefined;
  #reported: string | undefined;

  constructor(host: Host) {
    this.host = host;
    this.source = new FormSource(host);
    this.asking = new Asking(this);
  }

  get plan(): Plan {
    if (this.#plan) return this.#plan;
    const locales = localesFor(this.host);
    try {
      this.mistake = undefined;
      if (this.source.isTaken)
        throw new DefinitionError('Another <validated-form> serves this form. Give all its rules to one.');
      return (this.#plan = planFor(this.host, this.#carried, locales));
    } catch (error) {
      this.mistake = error;
      // A later script may yet define the missing rule.
      const tell = (): unknown => setTimeout(() => this.#connection && this.plan && this.reportMistake());
      if (document.readyState === 'complete') tell();
      else window.addEventListener('load', tell, { signal: this.#connection?.signal });
      return (this.#plan = new Plan({}, { locales }));
    }
  }

  get classes(): ClassNames {
    const { theme, classes } = this.host;
    return { ...THEMES[theme!], ...(typeof classes === 'object' && classes) };
  }

  stopsSubmit({ state }: Field): boolean {
    return state === 'invalid' || (state === 'unchecked' && this.host.lookupFailure === 'block');
  }

  /** A Precognition route's rules are not known here, so any change may be the cure for these fields. */
  refusedByRoute(): Field[] {
    const fields = this.host.precognition ? [...this.map.fields] : [];
    return fields.filter((field) => field.state === 'invalid' && this.judging.hasWaited(field));
  }

  report(error: unknown): void {
    reportProblem(this.host, error);
  }

  reportMistake(): void {
    if (this.mistake && `${this.mistake}` !== this.#reported) this.report(this.mistake);
    this.#reported = `${this.mistake}`;
  }

  connect(): void {
    const { signal } = (this.#connection = new AbortController());
    const root = this.host.getRootNode();
    const replan = (): void => {
      this.dropPlan();
      queueMicrotask(() => signal.aborted || this.#plan || this.sync());
    };
    const language = new MutationObserver((records) => {
      if (records.some(({ target }) => hostsOf(this.host).some((host) => holds(target, host)))) replan();
    });
    for (const host of hostsOf(this.host))
      language.observe(host.getRootNode(), { subtree: true, attributeFilter: ['lang'] });
    registry.watchers.add(replan);
    signal.addEventListener('abort', () => {
      language.disconnect();
      registry.watchers.delete(replan);
    });
    this.dropPlan();
    this.source.find();
    this.#timing.start(root, signal);
    this.submitting.start(root, signal);
    this.display.start();
  }

  disconnect(): void {
    this.#connection?.abort();
    this.#connection = undefined;
    this.watching.watch();
    for (const field of this.map.fields) {
      if (field.state !== 'pending') continue;
      this.judging.clear(field);
      this.stale.add(field);
    }
    this.display.stop();
    this.source.release();
  }

  /** Has the definition compiled again when it is next needed. */
  dropPlan(): void {
    this.#plan = undefined;
  }

  /** Reads the form, and gives the judged fields whose verdicts may no longer hold. */
  #read(): Set<Field> {
    const { map, source, judging, display } = this;
    source.find();
    const controls = source.controls();
    const restructured = this.watching.catchUp();
    const { edited, added, moved, removed } = map.read(controls, source.entries());
    const carried = carriedRules(map.fields);
    if (JSON.stringify(carried) !== JSON.stringify(this.#carried)) this.dropPlan();
    this.#carried = carried;
    const replanned = !this.#plan && !!this.plan;
    if (restructured || replanned || moved.length) display.survey(controls);
    if (this.#connection && document.readyState !== 'loading') prepareRegion(this.host);
    this.watching.watch(this.#connection && source.reach(controls));

    // What the server said about a list, or about a clash in it, was said of other rows.
    for (const field of added) this.#affectedBy(field, false);
    for (const field of removed) {
      this.#affectedBy(field, removed.length <= MANY, field.value ?? null);
      judging.clear(field, true);
    }
    for (const field of moved) display.repaint(field);
    const changed = [...edited, ...moved, ...removed, ...this.stale];
    const outdated = new Set([
      ...this.stale,
      ...edited.flatMap((field) => this.#affectedBy(field, edited.length <= MANY)),
    ]);
    this.stale.clear();
    // A reference to a path that a field has left is to a row that is gone, or to one that another field has moved to.
    const wide = replanned || changed.length > MANY || moved.some((field) => field.judged && !field.isOption);
    for (const field of wide ? map.fields : changed.flatMap((one) => [...one.lineage, ...judging.dependents.of(one)]))
      outdated.add(field);
    if (added.length || removed.length) for (const field of this.refusedByRoute()) outdated.add(field);
    for (const field of outdated) if (!map.fields.has(field) || !field.judged) outdated.delete(field);
    return outdated;
  }

  /** The field, its groups and its dependents. What the server said about them was said of other data, and goes. */
  #affectedBy(field: Field, withDependents = true, former?: unknown): Field[] {
    const affected = [...field.lineage, ...(withDependents ? this.judging.dependents.of(field, former) : [])];
    for (const one of affected) one.serverErrors = undefined;
    return affected;
  }

  /** Catches up with the page, and judges `fields` beside whatever that outdates. */
  sync(fields: Field[] = [], cause: Cause = 'page'): void {
    const outdated = this.read() ?? new Set();
    // A submit that waits has its own look at the paths with no control: one with an async rule would keep it waiting.
    if (cause !== 'submit') {
      for (const field of this.map.loose) {
        const isSlow = field.state === 'unchecked' || this.judging.hasWaited(field);
        if (field.judged && !(isSlow && cause === 'page')) outdated.add(field);
      }
      for (const field of this.#timing.underHand()) outdated.delete(field);
    }
    for (const field of fields) if (this.map.fields.has(field)) outdated.add(field);
    if (outdated.size) this.judging.judge(outdated, cause);
    this.display.flush();
  }

  /**
   * Takes in an edit. The field is judged if it is among `now` or has been wrong; until then it has no verdict. With
   * `mayBeOld`, an unchanged value is no edit: `change` comes when focus leaves, which can be after the server's answer.
   */
  edit(field: Field, now: Field[], mayBeOld: boolean): void {
    const former = field.value;
    const quick = !!this.#plan && this.map.refresh(field);
    const outdated = new Set(quick ? [] : [...(this.read() ?? []), ...this.map.loose].filter((one) => one.judged));
    const isOld = mayBeOld && identical(former, field.value);
    for (const one of isOld ? [] : this.#affectedBy(field, true, quick ? former : undefined))
      if (one.judged) outdated.add(one);
    for (const one of now) if (!isOld || !this.judging.hasWaited(one)) outdated.add(one);
    if (!isOld && !field.watched && !now.includes(field)) {
      outdated.delete(field);
      this.judging.clear(field);
    }
    if (outdated.size || this.plan.hooks.length) this.judging.judge(outdated, now.length ? 'leaving' : 'typing');
    this.display.flush();
  }

  /** As `#read`. Gives nothing for a form past the engine's limits, which is left to the server. */
  read(): Set<Field> | undefined {
    try {
      return this.#read();
    } catch (error) {
      this.mistake = error;
      this.reportMistake();
      return undefined;
    }
  }

  reset(): void {
    this.resets++;
    this.#timing.reset();
    this.submitting.cancel();
    this.asking.forget();
    this.source.press(null);
    for (const field of this.map.fields) this.judging.clear(field, true);
    this.display.hold(false);
    if (this.#connection) announce(this.host, '');
    // The controls get their default values only after the reset event.
    this.dropPlan();
  }
}
