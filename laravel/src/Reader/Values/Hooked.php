<?php

declare(strict_types=1);

namespace ValidatedFormKit\Reader\Values;

/**
 * A property with a hook. Whatever is written to it, it may give anything.
 *
 * @internal
 */
final class Hooked extends Varying
{
}
