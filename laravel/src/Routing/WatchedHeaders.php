<?php

declare(strict_types=1);

namespace ValidatedFormKit\Routing;

use Closure;
use Symfony\Component\HttpFoundation\HeaderBag;

/**
 * Tells when a request's input is read. The bags that hold it are final, but Laravel asks for the content type
 * each time, to know which bag to use. Other headers, such as `Accept`, are not known before the post either.
 *
 * @internal
 */
final class WatchedHeaders extends HeaderBag
{
    /** What the method and the address are worked out from. */
    private const SETTLED = '/^(?:host|forwarded|x.forwarded.*|x.http.method.override)$/i';

    public ?Closure $onRead = null;

    /** @return array<mixed> */
    public function all(?string $key = null): array
    {
        if ($this->onRead && $key !== null && ! preg_match(self::SETTLED, $key)) {
            ($this->onRead)();
        }

        return parent::all($key);
    }
}
