<?php

declare(strict_types=1);

namespace ValidatedFormKit\Reader\Values;

/**
 * Stands for one of the framework's objects, which is never really called.
 *
 * @internal
 */
enum Handle
{
    case Request;

    /** One of the request's bags of input, such as `$request->request`. */
    case InputBag;

    case Route;

    /** A middleware's `$next`. */
    case Next;

    case App;

    case Auth;

    /** A guard that is asked for by name. */
    case Guard;

    case Config;

    case ValidatorFactory;

    /** What an expression gives that throws. */
    case Never;
}
