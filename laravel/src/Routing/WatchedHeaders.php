<?php

declare(strict_types=1);

namespace ValidatedFormKit\Routing;

use Closure;
use Symfony\Component\HttpFoundation\HeaderBag;

/**
 * Tells when a request's input is read. The bags that hold it are final, but Laravel asks for the content type
 * each time, to know which bag to use.
 *
 * @internal
 */
final class WatchedHeaders extends HeaderBag
{
    public ?Closure $onRead = null;

    /** @return array<mixed> */
    public function all(?string $key = null): array
    {
        if ($this->onRead && strtr(strtolower((string) $key), '_', '-') === 'content-type') {
            ($this->onRead)();
        }

        return parent::all($key);
    }
}
