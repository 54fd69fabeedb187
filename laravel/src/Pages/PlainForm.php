<?php

declare(strict_types=1);

namespace ValidatedFormKit\Pages;

use ValidatedFormKit\FieldSet;
use ValidatedFormKit\Routing\Destination;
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
    /** Its action, as a whole address. */
    public readonly string $url;

    /** How many forms of the page have its key. */
    public int $count = 0;

    /** @param string $key What the script knows it by: its method and its `action`, as they are written. */
    private function __construct(
        public readonly Slot $slot,
        public readonly Target $target,
        public readonly string $method,
        public readonly string $key,
        public FieldSet $named,
    ) {
        $this->url = Destination::urlOf($target->action, request());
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

    public function path(): string
    {
        return (string) parse_url($this->url, PHP_URL_PATH);
    }

    /** All that decides its definition, but for its path. No rule of a page follows the values of a query. */
    public function kind(): string
    {
        $address = parse_url($this->url) ?: [];
        parse_str($address['query'] ?? '', $query);
        $server = array_diff_key($address, array_flip(['path', 'query', 'fragment']));
        $settings = Settings::ofPath(substr($this->path(), strlen(request()->getBaseUrl())));
        $fields = [$this->named->paths(), array_keys($query)];

        return serialize([$this->method, $server, $this->target->isGuessed, $fields, $settings]);
    }
}
