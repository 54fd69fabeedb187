<?php

declare(strict_types=1);

namespace ValidatedFormKit\Reader\Calls;

use Illuminate\Support\Arr;
use Illuminate\Support\Collection;
use PhpParser\Node;
use PhpParser\Node\Expr;
use ValidatedFormKit\Reader\Scope;
use ValidatedFormKit\Reader\Values\PartialArray;

/**
 * Works out `only` and `except` on an array entry by entry, so that one that varies does not cost the others.
 *
 * @internal
 */
final class Picks
{
    /** Whether it is `collect(...)->only(...)->all()` or the like. No other code can reach that collection. */
    public static function isChain(Expr $node): bool
    {
        $calls = fn (Expr $one, string ...$names) =>
            $one instanceof Expr\MethodCall && in_array(Call::nameOf($one), $names, true);

        return $calls($node, 'all', 'toarray') &&
            $calls($node->var, 'only', 'except') &&
            self::makesCollection($node->var->var);
    }

    public static function ofChain(Expr\MethodCall $node, Scope $scope): mixed
    {
        $array = (new Call($node->var->var, $scope))->argument(0);
        $pick = new Call($node->var, $scope);

        return self::from($array, $pick->arguments, $pick);
    }

    /** @param Call $call Of `only` or `except`. */
    public static function from(mixed $array, mixed $keys, Call $call): mixed
    {
        $keys = Arr::flatten([$keys]);
        $areKnown = ! $call->isVague && array_filter($keys, is_scalar(...)) === $keys;
        $pick = fn (array $entries) => Arr::{$call->name}($entries, $keys);

        return match (true) {
            $areKnown && is_array($array) => $pick($array),
            $areKnown && $array instanceof PartialArray
                => new PartialArray($pick($array->entries), $array->unsure, $array->rest, $array->reason),
            default => $call->toSteadyCode(object: $array),
        };
    }

    private static function makesCollection(Expr $node): bool
    {
        return $node instanceof Expr\StaticCall && $node->class instanceof Node\Name
            ? $node->class->toString() === Collection::class && Call::nameOf($node) === 'make'
            : $node instanceof Expr\FuncCall && Call::nameOf($node) === 'collect';
    }
}
