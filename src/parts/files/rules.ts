import { BINARY_KINDS, contentOf, extensionOf, type Kind, type Sniffed } from './file-kinds.js';
import { imageSize } from './image-size.js';
import { expectOneOf } from '../../engine/basics/nearest.js';
import type { Rule, RuleFamily, Subject } from '../../engine/definition/rule.js';
import { isFile } from '../../engine/basics/tree.js';
import { namedParameters } from '../../engine/rules/shapes.js';

const listParameters: Rule['replace'] = (parameters) => ({ values: parameters.join(', ') });

/** Laravel refuses a file that is named as PHP code, whatever is in it, unless the rule lists `php`. */
const isUpload = (value: unknown, parameters: string[]): value is File =>
  isFile(value) && (parameters.includes('php') || !/^\s*(?:php[3-578]?|phtml|phar)\s*$/.test(extensionOf(value)));

/** Kinds whose signatures leave no doubt, either way. */
const UNMISTAKABLE = ['png', 'jpg', 'jpeg', 'gif', 'webp', 'pdf'];

/** Whether PHP, whose table of kinds is far larger than ours, is sure to refuse a file too. */
function isSurelyRefused({ kinds, isText, start }: Sniffed, wanted: string[]): boolean {
  const extensions = wanted.map((word) => BINARY_KINDS.find((kind) => kind.includes(word))?.[1]);
  if (UNMISTAKABLE.includes(kinds[0]![1]) || !start) return true;
  if (/^BM|^.{4}ftyp|%PDF-/s.test(start)) return false;
  return extensions.every((extension) => extension && (isText || [...UNMISTAKABLE, ...IMAGES].includes(extension)));
}

/** A rule that takes some kinds, each named by its extension or its media type. */
const byContent = (
  wantedBy: (parameters: string[]) => string[],
  isKind: (kind: Kind, word: string) => boolean,
  needs = 1,
): Rule => ({
  needs,
  waits: true,
  replace: listParameters,
  compile(parameters) {
    const wanted = wantedBy(parameters);
    const judge = (content: Sniffed, { run }: Subject): boolean | null => {
      if (content.kinds.some((kind) => wanted.some((word) => isKind(kind, word)))) return true;
      return run.isInPage && !isSurelyRefused(content, wanted) ? null : false;
    };
    return (value, at) => isUpload(value, parameters) && contentOf(value).then((content) => judge(content, at));
  },
});

const hasExtension = ([, extension]: Kind, word: string): boolean => extension === word;

const hasType = ([type]: Kind, word: string): boolean => type === word || type.replace(/\/.*/, '/*') === word;

const IMAGES = ['jpg', 'png', 'gif', 'bmp', 'webp', 'avif', 'heic', 'heif'];
const LIMITS = ['width', 'height', 'ratio'].flatMap((measure) => [measure, `min_${measure}`, `max_${measure}`]);

function withinLimit([name, limit]: [string, string], width: number, height: number): boolean {
  const [top, bottom] = limit.split('/').map((part) => parseFloat(part));
  const ratio = name.endsWith('ratio');
  const excess = ratio ? width / height - (top || 1) / (bottom || 1) : (name.endsWith('width') ? width : height) - top!;
  // A ratio is met as nearly as whole pixels allow.
  const slack = ratio ? 1 / (Math.max((width + height) / 2, height) + 1) : 0;
  return (name.startsWith('min') || excess <= slack) && (name.startsWith('max') || excess >= -slack);
}

export const fileRules: RuleFamily = {
  file: { compile: () => isFile },
  extensions: {
    needs: 1,
    replace: listParameters,
    compile: (extensions) => (value) => isUpload(value, extensions) && extensions.includes(extensionOf(value)),
  },
  mimes: byContent((extensions) => extensions, hasExtension),
  mimetypes: byContent((types) => types, hasType),
  image: byContent((modes) => (modes.includes('allow_svg') ? [...IMAGES, 'svg'] : IMAGES), hasExtension, 0),
  dimensions: {
    needs: 1,
    waits: true,
    replace: (parameters) => ({ ...Object.fromEntries(namedParameters(parameters)), limits: parameters.join(', ') }),
    compile(parameters) {
      // Laravel passes over a parameter with no `=`.
      const limits = namedParameters(parameters.filter((parameter) => parameter.includes('=')));
      for (const [name, limit] of limits) {
        expectOneOf(name, LIMITS);
        if (!(parseFloat(limit) >= 0)) throw new Error(`"${name}" needs a number, after =.`);
      }
      const fits = async (file: File, { run }: Subject): Promise<boolean | null> => {
        const { kinds, isText } = await contentOf(file);
        const [, extension] = kinds[0]!;
        const size = await imageSize(file, extension);
        if (size) return limits.every((limit) => withinLimit(limit, ...size));
        // PHP reads the size of more kinds of image than we do.
        return extension === 'svg' || (run.isInPage && !isText && extension !== 'pdf' ? null : false);
      };
      return (value, at) => isFile(value) && fits(value, at);
    },
  },
};
