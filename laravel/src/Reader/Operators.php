<?php

declare(strict_types=1);

namespace ValidatedFormKit\Reader;

use Closure;
use Illuminate\Support\Arr;
use PhpParser\Node;
use PhpParser\Node\Expr;
use ValidatedFormKit\Reader\Values\Callback;
use ValidatedFormKit\Reader\Values\Choice;
use ValidatedFormKit\Reader\Values\Failure;
use ValidatedFormKit\Reader\Values\Handle;
use ValidatedFormKit\Reader\Values\Instance;
use ValidatedFormKit\Reader\Values\Record;
use ValidatedFormKit\Reader\Values\RuleObject;
use ValidatedFormKit\Reader\Values\Unknown;

/**
 * Works out operators, casts and the expressions that choose.
 *
 * @internal
 */
final class Operators
{
    public static function value(Node $node, Scope $scope): mixed
    {
        $of = fn (Node $part) => Expressions::value($part, $scope);
        $truthOf = fn (mixed $value) => self::truth($value) ?? $scope->conditionOn($value, $node)->outcome();
        $choose = fn (mixed $value, Closure $then, Closure $else) => self::choose($value, $then, $else, $node, $scope);

        return match ($node->getType()) {
            'Expr_BooleanNot' => self::not($of($node->expr), $node, $scope),
            'Expr_Empty' => self::not($of($node->expr), $node, $scope),
            'Expr_Cast_Bool' => $truthOf($of($node->expr)),
            'Expr_Cast_Int' => self::apply('int', $of($node->expr), 0, $node, $scope),
            'Expr_UnaryMinus' => self::apply('*', $of($node->expr), -1, $node, $scope),
            'Expr_Isset' => self::areSet(array_map($of, $node->vars), $node, $scope),
            'Expr_Instanceof' => self::isInstance($of($node->expr), $scope->classNamed($node->class), $node, $scope),
            'Expr_Ternary' => $choose(
                $condition = $of($node->cond),
                fn () => $node->if ? $of($node->if) : $condition,
                fn () => $of($node->else),
            ),
            'Expr_Match' => self::match($of($node->cond), $node->arms, $scope),
            'Expr_BinaryOp_Coalesce' => self::coalesce($of($node->left), $node->right, $scope),
            'Expr_BinaryOp_BooleanAnd', 'Expr_BinaryOp_LogicalAnd'
                => $choose($of($node->left), fn () => $truthOf($of($node->right)), fn () => false),
            'Expr_BinaryOp_BooleanOr', 'Expr_BinaryOp_LogicalOr'
                => $choose($of($node->left), fn () => true, fn () => $truthOf($of($node->right))),
            default => $node instanceof Expr\BinaryOp
                ? self::apply($node->getOperatorSigil(), $of($node->left), $of($node->right), $node, $scope)
                : $scope->derive(isset($node->expr) ? $of($node->expr) : null, $node),
        };
    }

    /** Null if it cannot be told. */
    public static function truth(mixed $value): ?bool
    {
        return match (true) {
            $value instanceof Record => $value->model ? true : null,
            $value instanceof RuleObject, $value instanceof Callback => true,
            $value instanceof Unknown => null,
            is_array($value) && array_filter($value, Choice::mayBeMissing(...)) => null,
            default => (bool) $value,
        };
    }

    /** Reads the side that a value chooses, or else both. */
    public static function choose(mixed $value, Closure $then, Closure $otherwise, Node $node, Scope $scope): mixed
    {
        return match (self::truth($value)) {
            true => $then(),
            false => $otherwise(),
            null => $scope->either($scope->conditionOn($value, $node), $then, $otherwise),
        };
    }

    public static function apply(string $sign, mixed $left, mixed $right, Node $node, Scope $scope): mixed
    {
        if ($sign === '+' && (Arrays::isOne($left) || Arrays::isOne($right))) {
            return Arrays::merge([$right, $left], $node, $scope, renumbers: false);
        }
        if (in_array(null, [$left, $right], true) && in_array($sign, ['===', '!=='], true)) {
            $isSet = self::areSet([$left ?? $right], $node, $scope);

            return $sign === '!==' ? $isSet : self::not($isSet, $node, $scope);
        }
        $areNumbers = is_numeric($left) && is_numeric($right);

        return match (Unknown::isAbsentFrom([$left, $right]) ? $sign : null) {
            '===' => $left === $right,
            '!==' => $left !== $right,
            '==' => $left == $right,
            '!=' => $left != $right,
            default => match ($areNumbers ? $sign : null) {
                'int' => (int) $left,
                '+' => $left + $right,
                '-' => $left - $right,
                '*' => $left * $right,
                '/' => $right == 0 ? $scope->opaque($node) : $left / $right,
                '<' => $left < $right,
                '<=' => $left <= $right,
                '>' => $left > $right,
                '>=' => $left >= $right,
                default => $scope->derive([$left, $right], $node),
            },
        };
    }

    public static function coalesce(mixed $left, Expr $right, Scope $scope): mixed
    {
        $isSet = self::areSet([$left], $right, $scope);

        return self::choose($isSet, fn () => $left, fn () => Expressions::value($right, $scope), $right, $scope);
    }

    /** @param list<mixed> $values */
    public static function areSet(array $values, Node $node, Scope $scope): bool|Unknown
    {
        $isUnsure = fn (mixed $value) => $value instanceof Unknown && self::truth($value) === null;
        $unsure = array_values(array_filter($values, $isUnsure));

        return match (true) {
            in_array(null, $values, true) => false,
            $unsure === [] => true,
            default => $scope->conditionOn(count($unsure) > 1 ? $unsure : $unsure[0], $node)->outcome(),
        };
    }

    private static function not(mixed $value, Node $node, Scope $scope): bool|Unknown
    {
        if ($value instanceof Failure) {
            return new Failure($value->check, $value->reason, ! $value->isNegated);
        }
        $truth = self::truth($value);

        return $truth === null ? $scope->conditionOn($value, $node)->outcome() : ! $truth;
    }

    private static function isInstance(mixed $value, ?string $class, Node $node, Scope $scope): bool|Unknown
    {
        return match (true) {
            $class === null => $scope->derive($value, $node),
            $value instanceof Record => $value->model ? $value->model instanceof $class : $scope->opaque($node),
            $value instanceof Instance => is_a($value->class, $class, true),
            Unknown::isAbsentFrom($value) => $value instanceof $class,
            default => $scope->derive($value, $node),
        };
    }

    /** @param list<Node\MatchArm> $arms */
    private static function match(mixed $subject, array $arms, Scope $scope): mixed
    {
        $default = Arr::first($arms, fn (Node $arm) => $arm->conds === null);
        $read = fn () => $default ? Expressions::value($default->body, $scope) : Handle::Never;
        foreach (array_reverse($arms) as $arm) {
            foreach (array_reverse($arm->conds ?? []) as $option) {
                $read = fn () => self::choose(
                    self::apply('===', $subject, Expressions::value($option, $scope), $option, $scope),
                    fn () => Expressions::value($arm->body, $scope),
                    $read,
                    $option,
                    $scope,
                );
            }
        }

        return $read();
    }
}
