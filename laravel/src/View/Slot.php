<?php

declare(strict_types=1);

namespace ValidatedFormKit\View;

/**
 * What the markup inside the component says about where the form is posted.
 *
 * @internal
 */
final class Slot
{
    /** A control's opening tag. Comments and raw text are matched too, so that nothing in them is taken for one. */
    private const TAGS = '~<!--.*?-->|<(script|style|textarea)\b.*?</\1|' .
        '<(?<tag>input|button|select)(?<attributes>\s(?:[^>"\']++|"[^"]*+"|\'[^\']*+\')*+)>~is';

    private const ATTRIBUTE = '~([^\s=/]+)(?:\s*=\s*(?|"([^"]*)"|\'([^\']*)\'|(\S+)))?~';

    public function __construct(private readonly string $html)
    {
    }

    /** The method that Laravel takes a post for, as `@method` sets it. Null if that is only settled in the page. */
    public function method(string $declared): ?string
    {
        $methods = [];
        preg_match_all(self::TAGS, $this->html, $tags, PREG_SET_ORDER);
        foreach ($declared === 'GET' ? [] : $tags as $tag) {
            $attributes = self::attributesOf($tag);
            if (($attributes['name'] ?? '') !== '_method' || self::isButton($tag)) {
                continue;
            }
            $isBound = preg_grep('/:(?:value|disabled)$|^disabled$|[-:]model\b/', array_keys($attributes));
            if ($isBound || strtolower($attributes['type'] ?? '') !== 'hidden') {
                return null;
            }
            $methods[strtoupper($attributes['value'] ?? '') ?: 'POST'] = true;
        }

        return count($methods) > 1 ? null : (string) (key($methods) ?? $declared);
    }

    /** The markup, with `formnovalidate` on each button that posts elsewhere, where the form's rules may not hold. */
    public function html(): string
    {
        return preg_replace_callback(self::TAGS, self::exempt(...), $this->html) ?? $this->html;
    }

    /** Whether a button posts to another route than the form's own. */
    public function postsElsewhere(): bool
    {
        preg_match_all(self::TAGS, $this->html, $tags, PREG_SET_ORDER);

        return array_filter($tags, self::diverts(...)) !== [];
    }

    /** @param array<int|string, string> $tag */
    private static function exempt(array $tag): string
    {
        return self::diverts($tag) && ! isset(self::attributesOf($tag)['formnovalidate'])
            ? "<{$tag['tag']} formnovalidate{$tag['attributes']}>"
            : $tag[0];
    }

    /** @param array<int|string, string> $tag */
    private static function diverts(array $tag): bool
    {
        $attributes = self::attributesOf($tag);

        return preg_grep('/(?:^|:)form(?:action|method)$/', array_keys($attributes)) ||
            (($attributes['name'] ?? '') === '_method' && self::isButton($tag));
    }

    /** @param array<int|string, string> $tag */
    private static function isButton(array $tag): bool
    {
        return strtolower($tag['tag']) === 'button' || strtolower(self::attributesOf($tag)['type'] ?? '') === 'submit';
    }

    /**
     * @param array<int|string, string> $tag
     * @return array<string, string>
     */
    private static function attributesOf(array $tag): array
    {
        preg_match_all(self::ATTRIBUTE, $tag['attributes'] ?? '', $found);

        return array_combine(array_map(strtolower(...), $found[1]), $found[2]);
    }
}
