<?php

declare(strict_types=1);

namespace ValidatedFormKit\Routing;

use Closure;
use Symfony\Component\HttpFoundation\ParameterBag;

/**
 * Tells of `$request->get()`, which looks here before it looks at the input, and of what a middleware would set.
 *
 * @internal
 */
final class WatchedAttributes extends ParameterBag
{
    public ?Closure $onRead = null;

    public function get(string $key, mixed $default = null): mixed
    {
        if ($this->onRead && $key !== 'precognitive') {
            ($this->onRead)();
        }

        return parent::get($key, $default);
    }

    public function has(string $key): bool
    {
        $this->get($key);

        return parent::has($key);
    }
}
