<?php

declare(strict_types=1);

namespace ValidatedFormKit\View;

/**
 * Where the tag takes its form to be sent, and how it knows.
 *
 * @internal
 */
final class Target
{
    public readonly string $action;

    /** As it is declared: a `_method` among the controls may make another of it. */
    public readonly string $method;

    /** Whether nothing names an address, so that the page's own is taken. */
    public readonly bool $isGuessed;

    /** Whether the browser would send the form there. If only the tag names the address, a script must. */
    public readonly bool $isFormsOwn;

    /**
     * @param array<string, string>|null $form The attributes of the form that the tag is around, if it is.
     * @param string|null $method The tag's own, in capitals.
     */
    public function __construct(?array $form, string $action, ?string $method)
    {
        $formsAction = $form['action'] ?? '';
        $formsMethod = strtoupper($form['method'] ?? '') === 'POST' ? 'POST' : 'GET';
        $isTags = $form === null || (self::isNone($formsAction) && ($method !== null || ! self::isNone($action)));
        $this->action = $isTags ? $action : $formsAction;
        $this->method = $isTags ? $method ?? 'POST' : $formsMethod;
        $this->isGuessed = self::isNone($this->action);
        $this->isFormsOwn = $form === null || ! $isTags;
    }

    private static function isNone(string $action): bool
    {
        return in_array(substr(trim($action), 0, 1), ['', '#'], true);
    }
}
