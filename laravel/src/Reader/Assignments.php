<?php

declare(strict_types=1);

namespace ValidatedFormKit\Reader;

use Closure;
use PhpParser\Node;
use PhpParser\Node\Expr;
use ValidatedFormKit\FieldSet;
use ValidatedFormKit\Reader\Calls\Call;
use ValidatedFormKit\Reader\Calls\RequestCalls;
use ValidatedFormKit\Reader\Values\Handle;
use ValidatedFormKit\Reader\Values\Hooked;
use ValidatedFormKit\Reader\Values\Opaque;
use ValidatedFormKit\Reader\Values\Unknown;

/**
 * Keeps track of what is written to variables, to their parts and to the request.
 *
 * @internal
 */
final class Assignments
{
    private const STEPS = ['Expr_PreInc' => 1, 'Expr_PostInc' => 1, 'Expr_PreDec' => -1, 'Expr_PostDec' => -1];

    public static function isOne(Node $node): bool
    {
        return str_starts_with($node->getType(), 'Expr_Assign') || isset(self::STEPS[$node->getType()]);
    }

    /** Whether an expression can be written to, and read again with no effect. */
    public static function isPlace(Node $node): bool
    {
        return $node instanceof Expr\Variable ||
            $node instanceof Expr\StaticPropertyFetch ||
            (($node instanceof Expr\ArrayDimFetch || $node instanceof Expr\PropertyFetch) && self::isPlace($node->var));
    }

    public static function read(Expr $node, Scope $scope): mixed
    {
        if ($node instanceof Expr\AssignRef) {
            self::share($node->expr, $scope);

            return self::share($node->var, $scope);
        }
        $type = $node->getType();
        $old = $type === 'Expr_Assign' ? null : Expressions::value($node->var, $scope);
        $given = fn () => self::STEPS[$type] ?? Expressions::value($node->expr, $scope);
        $value = match (isset(self::STEPS[$type]) ? 'Expr_AssignOp_Plus' : $type) {
            'Expr_Assign' => $given(),
            'Expr_AssignOp_Concat' => Expressions::join([$old, $given()], $node, $scope),
            'Expr_AssignOp_Plus' => Operators::apply('+', $old, $given(), $node, $scope),
            'Expr_AssignOp_Coalesce' => Operators::coalesce($old, $node->expr, $scope),
            default => $scope->derive([$old, $given()], $node),
        };
        if ($value === Handle::InputBag) {
            $scope->reading->change($scope->changes(FieldSet::all(), $node));
        }
        self::write($node->var, $value, $scope);

        return str_starts_with($type, 'Expr_Post') ? $old : $value;
    }

    public static function write(Expr $target, mixed $value, Scope $scope): void
    {
        if ($target instanceof Expr\Variable) {
            is_string($target->name) ? $scope->variables[$target->name] = $value : self::shareAll($target, $scope);
        } elseif ($target instanceof Expr\ArrayDimFetch) {
            $put = fn (mixed $array, mixed $key) => Arrays::put($array ?? [], $key, $value, $target, $scope);
            self::changeItem($target, $put, $scope);
        } elseif ($target instanceof Expr\PropertyFetch) {
            $object = Expressions::value($target->var, $scope);
            Members::write($object, Members::nameOf($target, $scope), $value, $target, $scope);
        } elseif ($target instanceof Expr\StaticPropertyFetch) {
            Members::writeStatic($target, $value, $scope);
        } elseif ($target instanceof Expr\List_ || $target instanceof Expr\Array_) {
            foreach (array_filter($target->items) as $position => $item) {
                $key = $item->key ? Expressions::value($item->key, $scope) : $position;
                $isKnown = is_array($value) && is_scalar($key);
                self::write($item->value, $isKnown ? $value[$key] ?? null : $scope->derive($value, $item), $scope);
            }
        }
    }

    public static function unset(Expr $target, Scope $scope): void
    {
        $target instanceof Expr\ArrayDimFetch
            ? self::changeItem($target, fn ($array, $key) => Arrays::without($array, $key, $target, $scope), $scope)
            : self::write($target, null, $scope);
    }

    /** A reference is taken, so from now on the value may change at any time. */
    public static function share(Expr $target, Scope $scope, ?Node $place = null): Unknown
    {
        while ($target instanceof Expr\ArrayDimFetch) {
            $target = $target->var;
        }
        Call::release(Expressions::value($target, $scope), $target, $scope);
        $opaque = $scope->noteIndirection($place ?? $target);
        if ($target instanceof Expr\Variable && is_string($target->name)) {
            return $scope->shared[$target->name] = $opaque;
        }
        self::write($target, $hooked = new Hooked($scope->indirection), $scope);

        return $hooked;
    }

    /** For code that reaches variables by names that it works out. */
    public static function shareAll(Node $node, Scope $scope): Opaque
    {
        $scope->seen ??= Unknown::causeIn($scope->variables);
        $opaque = $scope->noteIndirection($node);
        $isData = fn (mixed $value) => ! is_object($value) || $value instanceof Unknown;
        $scope->shared += array_map(fn () => $opaque, array_filter($scope->variables, $isData));

        return $opaque;
    }

    /** @param Closure(mixed, mixed): mixed $change Gives an array as it is after the change of one key. */
    private static function changeItem(Expr\ArrayDimFetch $target, Closure $change, Scope $scope): void
    {
        $array = Expressions::value($target->var, $scope);
        $key = $target->dim ? Expressions::value($target->dim, $scope) : null;
        if (RequestCalls::isRequest($array)) {
            $scope->reading->change($scope->changes(Arrays::fieldsNamed($key), $target));
        } elseif ($array === Handle::Config) {
            $scope->reading->setsConfig = true;
        } elseif (! $array instanceof Handle) {
            self::write($target->var, $change($array, $key), $scope);
        }
    }
}
