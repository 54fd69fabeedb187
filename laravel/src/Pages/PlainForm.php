<?php

declare(strict_types=1);

namespace ValidatedFormKit\Pages;

use ValidatedFormKit\FieldSet;
use ValidatedFormKit\View\FieldList;
use ValidatedFormKit\View\Slot;
use ValidatedFormKit\View\Target;

/**
 * A form of a page that the middleware can serve.
 *
 * @internal
 */
final class PlainForm
{
    /** @param string $key What the script knows it by: its method and its `action`, as they are written. */
    private function __construct(
        public readonly Slot $slot,
        public readonly Target $target,
        public readonly string $method,
        public readonly string $key,
        public FieldSet $named,
    ) {
    }

    /** Null unless the browser posts it, with some field, and nothing else looks after it. */
    public static function read(string $html): ?self
    {
        $slot = new Slot($html, hasAddress: false);
        $target = new Target($slot->form, '', null);
        $isLeft = ($slot->form['data-validated'] ?? '') === 'off' || isset($slot->form['data-parsley-validate']);
        $names = $target->method === 'POST' && ! $isLeft && ! $slot->isScripted() ? $slot->names() : [];
        $method = $names ? $slot->method('POST') : null;
        $key = "$method " . ($slot->form['action'] ?? '');

        return $method ? new self($slot, $target, $method, $key, FieldList::read('name', $names)) : null;
    }

    /** Of its action. It is null if that is relative, or names none. */
    public function path(): ?string
    {
        $path = (string) parse_url($this->target->action, PHP_URL_PATH);

        return str_starts_with($path, '/') ? $path : null;
    }

    /** All that decides its definition, but for its path. */
    public function kind(): string
    {
        $path = (string) $this->path();
        $address = array_diff_key(parse_url($this->target->action) ?: [], ['path' => true]);
        $settings = Settings::ofPath(substr($path, strlen(request()->getBaseUrl())));

        return serialize([$this->method, $address, $this->named->paths(), $settings]);
    }
}
