<?php

declare(strict_types=1);

namespace ValidatedFormKit\View;

/**
 * Finds the tags of forms and their controls in markup.
 *
 * @internal
 */
final class Tags
{
    private const ATTRIBUTES = '(?:\s(?:[^>=]++|=\s*+(?:"[^"]*+"|\'[^\']*+\')?+)*+)?';

    /** The tags that matter. Comments, raw text and other tags are passed over whole, since they may spell one. */
    public const PATTERN = '~<(?<tag>input|button|select|(?<area>textarea)|/?(?:form|template|validated-form))' .
        '(?<attributes>' . self::ATTRIBUTES . ')>(?(area).*?</textarea)|' .
        '(?:<!--.*?-->|<(?<raw>script|style)(?![\w-]).*?</\k<raw>|<[a-z][^\s>]*+' . self::ATTRIBUTES . '>)' .
        '(*SKIP)(*FAIL)~is';

    private const ATTRIBUTE = '~([^\s=/]+)(?:\s*=\s*(?|"([^"]*)"|\'([^\']*)\'|(\S+)))?~';

    /**
     * @param array<int|string, string> $tag A match of the pattern.
     * @return array<string, string>
     */
    public static function attributesOf(array $tag): array
    {
        preg_match_all(self::ATTRIBUTE, $tag['attributes'] ?? '', $found);
        $decode = fn (string $value) => html_entity_decode($value, ENT_QUOTES | ENT_HTML5);

        return array_combine(array_map(strtolower(...), $found[1]), array_map($decode, $found[2]));
    }

    /**
     * The markup of each form that has no `<validated-form>` around it or in it. As in a browser, a form that is not
     * closed goes on past the start of the next.
     *
     * @return list<string>
     */
    public static function plainFormsIn(string $html): array
    {
        preg_match_all(self::PATTERN, "$html</form>", $tags, PREG_SET_ORDER | PREG_OFFSET_CAPTURE);
        [$forms, $start, $elements, $isServed] = [[], null, 0, false];
        foreach ($tags as ['tag' => [$name], 0 => [, $at]]) {
            $name = strtolower($name);
            $elements += ['validated-form' => 1, '/validated-form' => -1][$name] ?? 0;
            if ($name === 'form' && $start === null) {
                [$start, $isServed] = [$at, false];
            }
            $isServed = $isServed || $elements > 0;
            if ($name === '/form' && $start !== null) {
                $forms[] = $isServed ? '' : substr($html, $start, $at - $start);
                $start = null;
            }
        }

        return array_values(array_filter($forms));
    }
}
