import type { FormAccess } from '../../elements/form-part.js';
import { groupBy } from '../../engine/basics/group-by.js';
import { isIndex } from '../../engine/basics/paths.js';
import { isBranch, isFile } from '../../engine/basics/tree.js';
import { valuesMatching } from '../../engine/basics/values-matching.js';
import type { Judgement } from '../../engine/run/judgement.js';
import { Batcher, type Ticket } from '../../lookup/batcher.js';
import { fitsHeader } from './route-client.js';
import { controlsIn, type Field, lineageOf } from '../../model/field.js';
import { readServerErrors } from '../../model/problems.js';
import type { Answer, Asking, Questions } from '../../model/questions.js';
import { ASPECTS, type Read } from '../../model/reads.js';
import type { Problem } from '../../model/verdict.js';
import { reportProblem } from '../../page/dom/events.js';
import type { RouteLink } from './route-link.js';

/** What the route is asked about one field. It stands until something that it could rest on changes. */
interface Question {
  field: Field;
  paths: string[];
  /** The groups around the field that the server may exclude, which it finds out only if it runs their rules too. */
  around: string[];
  /** Unset until the route has been heard from. */
  answer?: Answer;
}

const sendsFile = ({ value, controls }: Field): boolean =>
  isFile(value) || controls[0]?.kind === 'file' || valuesMatching(value, ['*']).some(isFile);

const needsServer = ({ field, lookups }: Judgement): boolean => lookups.length > 0 || !!field?.rule('server');

/** Asks a Precognition route about whole fields, as seldom as it can: each request counts against the route's throttle. */
export class RouteQuestions implements Questions {
  readonly #link: RouteLink;
  readonly #model: FormAccess['model'];
  readonly #batcher: Batcher<Question, Problem[]>;
  #questions = new WeakMap<Field, Question>();

  constructor(link: RouteLink, { host, model, server }: FormAccess) {
    this.#link = link;
    this.#model = model;
    this.#batcher = new Batcher({
      send: (questions, signal) => this.#send(questions, signal),
      delay: () => server.debounce(),
      onError: (error) => reportProblem(host, error),
    });
  }

  ask(field: Field, judgements: readonly Judgement[], asking: Asking): Answer | Ticket<Problem[]> {
    if (this.#link.isOff) return judgements.some(({ lookups }) => lookups.length) ? null : [];
    const standing = this.#questions.get(field);
    const answer = standing?.answer;
    // A refusal is never the last word before a post: what the server stores may have changed.
    if (answer && (asking.occasion === 'filling' || !answer.length)) return answer;
    const wasInDoubt = answer !== undefined;
    if (!wasInDoubt && !this.#isWorthAsking(field, judgements, asking)) return [];

    const question = standing && !wasInDoubt ? standing : this.#questionFor(field, judgements);
    this.#questions.set(field, question);
    const ticket = this.#batcher.ask(question, question);
    let isCancelled = false;
    return {
      answer: ticket.answer.then((heard) => (isCancelled ? heard : (question.answer = heard))),
      cancel() {
        isCancelled = true;
        ticket.cancel();
      },
    };
  }

  #isWorthAsking(field: Field, judgements: readonly Judgement[], { occasion, wasEdited }: Asking): boolean {
    // A hidden value may be a token that can be checked only once, such as a captcha's.
    if (!field.path || sendsFile(field) || controlsIn(field).every(({ hidden }) => hidden)) return false;
    if (!this.#model.plan.marksServerRules)
      return !!(field.controls.length || judgements.length || field.members[0]?.isOption);
    // The post itself is about to ask.
    if (occasion === 'posting' || !judgements.some(needsServer)) return false;
    return occasion === 'validating' || wasEdited;
  }

  #questionFor(field: Field, judgements: readonly Judgement[]): Question {
    const { path, value, controls } = field;
    const items = controls.length && isBranch(value) ? Object.keys(value).map((key) => `${path}.${key}`) : [];
    const groups = lineageOf(field).slice(1);
    return {
      field,
      paths: [...new Set([path, ...items, ...judgements.map((judgement) => judgement.path)])],
      around: groups.filter(({ keys }) => this.#model.plan.rulesFor(keys)?.rule('server')).map((group) => group.path),
    };
  }

  /** The route's rules are not known here. Any change may cure what it refused, and one in the same row may undo a pass. */
  readsOf(field: Field, answer: Answer | undefined): Read[] {
    if (!this.#questions.has(field)) return [];
    if (answer?.length) return [{ keys: [], aspect: ASPECTS.finishedEdit }];
    const pattern = this.#model.plan.rulesFor(field.keys)?.pattern;
    const rowKeys = field.keys.map((key, depth) => (isIndex(key) || pattern?.[depth] === '*' ? key : '*'));
    const keys = rowKeys.slice(0, rowKeys.findLastIndex((key) => key !== '*') + 1);
    return keys.length ? [{ keys, aspect: ASPECTS.finishedEdit }] : [];
  }

  hasPassed(field: Field): boolean {
    return this.#questions.get(field)?.answer?.length === 0;
  }

  flush(): void {
    this.#batcher.flush();
  }

  /** Drops what was asked about a field, or about all. */
  forget(field?: Field): void {
    if (field) this.#questions.delete(field);
    else this.#questions = new WeakMap();
  }

  async #send(questions: Question[], signal: AbortSignal): Promise<Problem[][]> {
    const asked = [...new Set(questions.flatMap(({ paths, around }) => [...around, ...paths]))];
    // With no list of paths the route would run every rule, and spend any token.
    if (this.#model.plan.marksServerRules && !fitsHeader(asked)) return questions.map(() => []);
    const { errors, lackedFiles } = await this.#link.ask(asked, signal);
    // A blank field may be required only for want of a file that was left out of this request.
    const byPath = groupBy(readServerErrors(errors), ({ path }) => path);
    return questions.map(({ field, paths }) =>
      lackedFiles && field.value == null ? [] : paths.flatMap((path) => byPath.get(path) ?? []),
    );
  }
}
