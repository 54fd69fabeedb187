import { extensionOf, type Kind, kindsOf } from '../formats/file-kinds.js';
import { imageSize } from '../formats/image-size.js';
import { expectOneOf } from '../basics/nearest.js';
import type { Rule, RuleFamily } from '../definition/rule.js';
import { isFile } from '../basics/tree.js';
import { namedParameters } from './shapes.js';

const listParameters: Rule['replace'] = (parameters) => ({ values: parameters.join(', ') });

/** Laravel refuses a file that is named as PHP code, whatever is in it, unless the rule lists `php`. */
const isUpload = (value: unknown, parameters: string[]): value is File =>
  isFile(value) && (parameters.includes('php') || !/^\s*(?:php[3-578]?|phtml|phar)\s*$/.test(extensionOf(value)));

const byContent = (accepts: (kind: Kind, parameters: string[]) => boolean, needs = 1): Rule => ({
  needs,
  waits: true,
  replace: listParameters,
  compile: (parameters) => (value) =>
    isUpload(value, parameters) && kindsOf(value).then((kinds) => kinds.some((kind) => accepts(kind, parameters))),
});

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
  mimes: byContent(([, extension], extensions) => extensions.includes(extension)),
  mimetypes: byContent(([type], types) => types.includes(type) || types.includes(type.replace(/\/.*/, '/*'))),
  image: byContent(
    ([, extension], modes) => IMAGES.includes(extension) || (extension === 'svg' && modes.includes('allow_svg')),
    0,
  ),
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
      const fits = async (file: File): Promise<boolean> => {
        const extension = (await kindsOf(file))[0]![1];
        const size = await imageSize(file, extension);
        return size ? limits.every((limit) => withinLimit(limit, ...size)) : extension === 'svg';
      };
      return (value) => isFile(value) && fits(value);
    },
  },
};
