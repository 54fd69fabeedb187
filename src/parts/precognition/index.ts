import type { FormPart } from '../../elements/form-part.js';
import { asksRoute } from './need.js';
import { RouteLink } from './route-link.js';
import { RouteQuestions } from './route-questions.js';

/** Has a Laravel Precognition route judge whole fields, in place of the lookups. */
export default {
  join(element) {
    let questions: RouteQuestions | undefined;
    return {
      questions: () =>
        asksRoute(element) ? (questions ??= new RouteQuestions(new RouteLink(element), element)) : undefined,
    };
  },
} satisfies FormPart;
