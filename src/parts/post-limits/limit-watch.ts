import type { FormAccess, FormHooks } from '../../elements/form-part.js';
import { optional, type PostLimits, type Settings } from '../../elements/settings.js';
import type { OnMistake } from '../../engine/basics/errors.js';
import type { Notice, Problem } from '../../model/verdict.js';
import { nameOf } from '../../page/dom/controls.js';
import { reportProblem } from '../../page/dom/events.js';
import { hasFiles } from '../../page/network/requests.js';
import { checkLimits, type Encoding, type Excess, excessesOf } from './excesses.js';

function limitsOf({ postLimits }: Settings, onMistake?: OnMistake): PostLimits | undefined {
  const read = (given: unknown): PostLimits => checkLimits(typeof given === 'string' ? JSON.parse(given) : given);
  return optional('postLimits', postLimits, read, onMistake);
}

/** Measures a form against `post-limits` whenever it may have grown, and tells the person and the author what is over. */
export class LimitWatch implements FormHooks {
  readonly #host: HTMLElement & Settings;
  readonly #element: FormAccess;
  #excesses: Excess[] = [];
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(element: FormAccess) {
    this.#host = element.host;
    this.#element = element;
  }

  checkSettings(onMistake: OnMistake): void {
    limitsOf(this.#host, onMistake);
  }

  isTooLarge(): boolean {
    return this.#excesses.length > 0;
  }

  /** What is wrong with the form as a whole. A file that is too large has its message at its field. */
  warnings(): Notice[] {
    return this.#excesses.filter(({ name }) => name === undefined).map(({ notice }) => notice);
  }

  refresh(): void {
    this.onResize();
  }

  /** Measures once for many changes, such as the rows of a paste. */
  onResize(): void {
    if (this.#timer !== undefined || (!this.#host.postLimits && !this.isTooLarge())) return;
    this.#timer = setTimeout(() => {
      this.#timer = undefined;
      if (this.#host.isConnected) this.#measure(this.#host.submit === 'fetch');
    });
  }

  beforeSending({ isFetched }: { isFetched: boolean }): void {
    this.#measure(isFetched);
  }

  #measure(isFetched: boolean): void {
    const { saving } = this.#element;
    const told = new Set(this.#excesses.map(({ advice }) => advice));
    this.#excesses = this.#find(isFetched);
    for (const advice of new Set(this.#excesses.map((excess) => excess.advice)))
      if (!told.has(advice)) reportProblem(this.#host, new Error(advice));
    this.#markFiles();
    if (!this.isTooLarge()) saving.way.machine.noteFitting();
    saving.showWarnings();
  }

  #find(isFetched: boolean): Excess[] {
    const { source, saving } = this.#element;
    const { submitter } = saving.way;
    const { form } = source;
    const limits = limitsOf(this.#host);
    if (!limits || !form || submitter.closesDialog(form) || this.#goesElsewhere(form)) return [];
    const entries = source.entries();
    const isMultipart = /^multipart/i.test(submitter.setting(form, 'enctype')) || (isFetched && hasFiles(entries));
    const inBody: Encoding = isMultipart ? 'multipart' : 'urlencoded';
    return excessesOf(entries, /^post$/i.test(submitter.setting(form, 'method')) ? inBody : 'query', limits);
  }

  /** A button or a script may send the form to another server than the one that the limits are of. */
  #goesElsewhere(form: HTMLFormElement): boolean {
    const { submitter } = this.#element.saving.way;
    const origin = submitter.urlOf(form)?.origin;
    return origin !== location.origin && (!!this.#host.rulesFor || origin !== submitter.urlOf(form, null)?.origin);
  }

  /** As a server's error, such a message goes with the file, and stops no submit that a script takes over. */
  #markFiles(): void {
    const { model, reader, source } = this.#element;
    const tooLarge = this.#excesses.filter(({ name }) => name !== undefined);
    if (!tooLarge.length) return;
    reader.sync();
    const controls = source.controls().filter(({ files }) => files);
    const problems = tooLarge.map(({ name, notice }): Problem => {
      const holdsIt = ({ files }: (typeof controls)[number]): boolean =>
        [...files!].some((file) => file.name === notice.values?.text);
      const control = controls.find((one) => nameOf(one) === name && holdsIt(one));
      return { path: (control && model.fieldOf(control)?.path) ?? '', message: '', notice };
    });
    model.serverErrors.add(problems, 'leaving');
  }
}
