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
    /** What has a script decide where a form goes. */
    private const SCRIPTED = '/:(?:action|method)$|^wire:submit|^(?:data-)?hx-(?:post|put|patch|delete|get)$/';

    /** @var array<string, string>|null The attributes of the form that it holds, if it holds one. */
    public readonly ?array $form;

    /** @var list<array<int|string, string>> The tags of that form's controls, or with no form of all. */
    private readonly array $controls;

    /** @param bool $hasAddress Whether the component has an action, which a form that closes a dialog is not for. */
    public function __construct(private readonly string $html, bool $hasAddress)
    {
        preg_match_all(Tags::PATTERN, $html, $tags, PREG_SET_ORDER);
        $form = null;
        $controls = [];
        $templates = 0;
        foreach ($tags as $tag) {
            $name = strtolower($tag['tag']);
            $templates += ['template' => 1, '/template' => -1][$name] ?? 0;
            if ($name === 'form' && $templates === 0 && $form === null) {
                $attributes = Tags::attributesOf($tag);
                if ($hasAddress && strtolower($attributes['method'] ?? '') === 'dialog') {
                    continue;
                }
                $form = $attributes;
                $controls = [];
            } elseif ($name === '/form' && $templates === 0 && $form !== null) {
                break;
            } elseif (in_array($name, ['input', 'button', 'select', 'textarea'], true)) {
                $controls[] = $tag;
            }
        }
        $this->form = $form;
        $this->controls = $controls;
    }

    /** Whether its form is sent by a script, to an address that the `action` does not give. */
    public function isScripted(): bool
    {
        return preg_grep(self::SCRIPTED, array_keys($this->form ?? [])) !== [];
    }

    /** The method that Laravel takes a post for, as `@method` sets it. Null if that is only settled in the page. */
    public function method(string $declared): ?string
    {
        $methods = [];
        foreach ($declared === 'GET' ? [] : $this->controls as $tag) {
            $attributes = Tags::attributesOf($tag);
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

    /** @return list<string> The names of the controls, but for those that the framework itself reads. */
    public function names(): array
    {
        $names = array_column(array_map(Tags::attributesOf(...), $this->controls), 'name');

        return array_values(array_diff($names, ['', '_token', '_method']));
    }

    /** The markup, with `formnovalidate` on each button that posts elsewhere, where the form's rules may not hold. */
    public function html(): string
    {
        return preg_replace_callback(Tags::PATTERN, self::exempt(...), $this->html) ?? $this->html;
    }

    /** Whether a button posts to another route than the form's own. */
    public function postsElsewhere(): bool
    {
        return array_filter($this->controls, self::diverts(...)) !== [];
    }

    /** @param array<int|string, string> $tag */
    private static function exempt(array $tag): string
    {
        return self::diverts($tag) && ! isset(Tags::attributesOf($tag)['formnovalidate'])
            ? "<{$tag['tag']} formnovalidate{$tag['attributes']}>"
            : $tag[0];
    }

    /** @param array<int|string, string> $tag */
    private static function diverts(array $tag): bool
    {
        $attributes = Tags::attributesOf($tag);

        return preg_grep('/(?:^|:)form(?:action|method)$/', array_keys($attributes)) ||
            (($attributes['name'] ?? '') === '_method' && self::isButton($tag));
    }

    /** @param array<int|string, string> $tag */
    private static function isButton(array $tag): bool
    {
        return strtolower($tag['tag']) === 'button' || strtolower(Tags::attributesOf($tag)['type'] ?? '') === 'submit';
    }
}
