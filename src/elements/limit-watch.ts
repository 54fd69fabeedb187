import type { FormModel } from '../model/form-model.js';
import type { Notice, Problem } from '../model/verdict.js';
import { nameOf } from '../page/dom/controls.js';
import { reportProblem } from '../page/dom/events.js';
import { hasFiles } from '../page/network/requests.js';
import type { FormReader } from '../page/read/form-reader.js';
import type { FormSource } from '../page/read/form-source.js';
import { type Encoding, type Excess, excessesOf } from '../page/submit/post-limits.js';
import type { Submitter } from '../page/submit/submitter.js';
import { limitsOf, type Settings } from './settings.js';

export interface LimitParts {
  model: FormModel;
  reader: Pick<FormReader, 'sync'>;
  source: FormSource;
  submitter: Submitter;
  /** The form has been measured. */
  onMeasured(): void;
}

/** Measures a form against `post-limits` whenever it may have grown, and tells the person and the author what is over. */
export class LimitWatch {
  readonly #host: HTMLElement & Settings;
  readonly #parts: LimitParts;
  #excesses: Excess[] = [];
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(host: HTMLElement & Settings, parts: LimitParts) {
    this.#host = host;
    this.#parts = parts;
  }

  get isOver(): boolean {
    return this.#excesses.length > 0;
  }

  /** What is wrong with the form as a whole. A file that is too large has its message at its field. */
  get notices(): Notice[] {
    return this.#excesses.filter(({ name }) => name === undefined).map(({ notice }) => notice);
  }

  /** Once for many changes, such as the rows of a paste. */
  measureSoon(): void {
    if (this.#timer !== undefined || (!this.#host.postLimits && !this.isOver)) return;
    this.#timer = setTimeout(() => {
      this.#timer = undefined;
      if (this.#host.isConnected) this.measure({ isFetched: this.#host.submit === 'fetch' });
    });
  }

  measure({ isFetched }: { isFetched: boolean }): void {
    const told = new Set(this.#excesses.map(({ advice }) => advice));
    this.#excesses = this.#find(isFetched);
    for (const advice of new Set(this.#excesses.map((excess) => excess.advice)))
      if (!told.has(advice)) reportProblem(this.#host, new Error(advice));
    this.#markFiles();
    this.#parts.onMeasured();
  }

  #find(isFetched: boolean): Excess[] {
    const { source, submitter } = this.#parts;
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
    const { submitter } = this.#parts;
    const origin = submitter.urlOf(form)?.origin;
    return origin !== location.origin && (!!this.#host.rulesFor || origin !== submitter.urlOf(form, null)?.origin);
  }

  /** As a server's error, such a message goes with the file, and stops no submit that a script takes over. */
  #markFiles(): void {
    const { model, reader, source } = this.#parts;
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
