<?php

declare(strict_types=1);

namespace ValidatedFormKit\Reader;

use PhpParser\Node;
use PhpParser\Node\Expr;
use PhpParser\Node\FunctionLike;
use PhpParser\Node\Stmt;
use PhpParser\NodeFinder;
use ValidatedFormKit\Reader\Values\Check;
use ValidatedFormKit\Reader\Values\Choice;
use ValidatedFormKit\Reader\Values\Condition;
use ValidatedFormKit\Reader\Values\Failure;
use ValidatedFormKit\Reader\Values\Handle;
use ValidatedFormKit\Reader\Values\Instance;
use ValidatedFormKit\Reader\Values\Varying;

/**
 * Reads statements in their order. Each method gives `Handle::Never` if they are sure not to go on, and else null.
 *
 * @internal
 */
final class Statements
{
    /**
     * Reads a function's body, and gives what it returns.
     *
     * @param array<int, mixed> $arguments By position. A parameter past them has its default.
     */
    public static function ofFunction(FunctionLike $function, array $arguments, Scope $scope): mixed
    {
        foreach ($function->getParams() as $position => $parameter) {
            $scope->variables[$parameter->var->name] = $value = match (true) {
                $parameter->variadic => array_slice($arguments, $position),
                array_key_exists($position, $arguments) => $arguments[$position],
                $parameter->default !== null => Expressions::value($parameter->default, $scope),
                default => $scope->varying('reads what it is given as it runs', $parameter),
            };
            if ($parameter->flags && $scope->self instanceof Instance) {
                Members::write($scope->self, $parameter->var->name, $value, $parameter, $scope);
            }
        }
        $body = $function instanceof Expr\ArrowFunction
            ? [new Stmt\Return_($function->expr, $function->getAttributes())]
            : $function->getStmts() ?? [];
        $ending = self::read($body, $scope);
        $condition = new Condition($scope->reason('it depends on a condition', $function), $scope->exit?->cause);
        $result = Choice::among([...$scope->returned, $ending], $condition);

        return $scope->indirection && $scope->seen ? new Varying($scope->indirection) : $result;
    }

    /** @param list<Stmt> $statements */
    public static function read(array $statements, Scope $scope): ?Handle
    {
        foreach ($statements as $position => $statement) {
            if ($scope->isAction && self::addNothing(array_slice($statements, $position), $scope)) {
                return null;
            }
            if (self::one($statement, $scope)) {
                return Handle::Never;
            }
        }

        return null;
    }

    /**
     * Once a validator has had its say, the rest of the action matters only if it validates too.
     *
     * @param list<Stmt> $rest
     */
    private static function addNothing(array $rest, Scope $scope): bool
    {
        $checks = $scope->reading->checks;
        $speaksOfValidation = fn (Node $node) => ($node instanceof Node\Identifier || $node instanceof Node\Name) &&
            stripos($node->toString(), 'validat') !== false;

        return $checks &&
            ! $scope->condition &&
            ! array_filter($checks, fn (Check $check) => $check->whyUnsure()) &&
            ! (new NodeFinder())->findFirst($rest, $speaksOfValidation);
    }

    private static function one(Stmt $node, Scope $scope): ?Handle
    {
        return match ($node->getType()) {
            'Stmt_Expression' => self::expression($node->expr, $scope),
            'Stmt_Throw' => Handle::Never,
            'Stmt_Return' => self::return($node, $scope),
            'Stmt_If' => self::branches([$node, ...$node->elseifs], $node->else->stmts ?? [], $scope),
            'Stmt_Block' => self::read($node->stmts, $scope),
            'Stmt_TryCatch' => self::attempt($node, $scope),
            'Stmt_Switch', 'Stmt_Foreach', 'Stmt_For', 'Stmt_While', 'Stmt_Do' => Loop::read($node, $scope),
            'Stmt_Break', 'Stmt_Continue' => Loop::leave($node, $scope),
            default => self::other($node, $scope),
        };
    }

    private static function expression(Expr $node, Scope $scope): ?Handle
    {
        $value = Expressions::value($node, $scope);
        // A method whose result is not used is there to change its object.
        for ($start = $node; $start instanceof Expr\MethodCall;) {
            $start = $start->var;
        }
        if ($start !== $node && Assignments::isPlace($start)) {
            Members::spoil(Expressions::value($start, $scope), $value, $scope);
        }

        return $value === Handle::Never ? $value : null;
    }

    private static function return(Stmt\Return_ $node, Scope $scope): Handle
    {
        // No post that succeeds goes that way.
        if ($scope->isAction && Refusals::isResponse($node->expr)) {
            return Handle::Never;
        }
        $value = $node->expr ? Expressions::value($node->expr, $scope) : null;
        if ($value !== Handle::Never) {
            $scope->returned[] = $value;
            $place = $scope->reason('an earlier return may skip the validation', $node);
            $scope->exit = new Condition($place, $scope->exit?->cause ?? $scope->condition?->cause);
        }

        return Handle::Never;
    }

    /**
     * @param list<Stmt\If_|Stmt\ElseIf_> $branches
     * @param list<Stmt> $else
     */
    private static function branches(array $branches, array $else, Scope $scope): ?Handle
    {
        $branch = array_shift($branches);
        if ($branch === null) {
            return self::read($else, $scope);
        }
        $then = fn () => self::read($branch->stmts, $scope);
        $otherwise = fn () => self::branches($branches, $else, $scope);
        $value = Expressions::value($branch->cond, $scope);
        if ($value instanceof Failure && Refusals::enforce($value, $branch, $scope)) {
            // No post that succeeds takes this branch, so what it does is of no account.
            return $otherwise();
        }

        return Operators::choose($value, $then, $otherwise, $branch, $scope);
    }

    private static function attempt(Stmt\TryCatch $try, Scope $scope): ?Handle
    {
        $finally = $try->finally->stmts ?? [];
        $goOn = array_filter($try->catches, fn (Stmt\Catch_ $catch) => ! Refusals::end($catch->stmts, $scope));
        if (! $goOn && ! Refusals::returnsIn($finally)) {
            return self::read($try->stmts, $scope) ?? self::read($finally, $scope);
        }
        // Whatever varies in it may be what throws, so a first reading has to find that out.
        [$before, $seen, $scope->seen] = [$scope->variables, $scope->seen, null];
        $condition = $scope->conditionOn(null, $try, 'it is inside a try');
        $ending = $scope->under($condition, fn () => self::read($try->stmts, $scope));
        $condition = new Condition($condition->place, $scope->seen);
        [$after, $scope->seen] = [$scope->variables, $seen ?? $scope->seen];
        $scope->variables = Choice::between($before, $after, $condition);
        $catches = array_map(fn (Stmt\Catch_ $catch) => fn () => self::read($catch->stmts, $scope), $goOn);

        return $scope->either($condition, fn () => $ending, ...$catches) ?? self::read($finally, $scope);
    }

    private static function other(Stmt $node, Scope $scope): ?Handle
    {
        foreach ($node->vars ?? [] as $target) {
            match ($node->getType()) {
                'Stmt_Unset' => Assignments::unset($target, $scope),
                'Stmt_Static' => Assignments::share($target->var, $scope),
                default => Assignments::write($target, $scope->varying('reads a global variable', $node), $scope),
            };
        }
        if ($node instanceof Stmt\Goto_) {
            $scope->reading->doubt ??= $scope->reason('the code before the validation cannot be followed', $node);
            $scope->noteIndirection($node);
        }

        return null;
    }
}
