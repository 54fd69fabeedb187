<?php

declare(strict_types=1);

namespace ValidatedFormKit\Reader;

use Illuminate\Support\Arr;
use PhpParser\Node;
use PhpParser\Node\Expr;
use PhpParser\Node\Stmt;
use PhpParser\NodeFinder;
use Symfony\Component\HttpFoundation\Response;
use ValidatedFormKit\Reader\Calls\Call;
use ValidatedFormKit\Reader\Values\Failure;

/**
 * Tells the code that ends an action as a refusal. No post that succeeds goes through it.
 *
 * @internal
 */
final class Refusals
{
    /** Whether a returned value is a redirect with errors, or has a 4xx status. */
    public static function isResponse(?Expr $node): bool
    {
        if ($node instanceof Expr\Ternary) {
            return self::isResponse($node->if) && self::isResponse($node->else);
        }
        if (! $node instanceof Expr\CallLike) {
            return false;
        }
        $name = $node instanceof Expr\New_ && $node->class instanceof Node\Name
            ? strtolower($node->class->getLast())
            : Call::nameOf($node);
        $arguments = array_column($node->args, 'value');
        $statuses = match (1) {
            preg_match('/^(?:nocontent|setstatuscode)$/', $name) => $arguments,
            // Their first argument is the content, as in `json(404)`, which is sent with 200.
            preg_match('/^(?:json|view|make)$|response$/', $name)
                => array_slice($arguments, isset($node->args[0]->name) ? 0 : 1),
            default => [],
        };

        return $name === 'witherrors' ||
            array_filter($statuses, self::isStatus(...)) ||
            ($node instanceof Expr\MethodCall && self::isResponse($node->var));
    }

    /**
     * Whether statements are sure to throw or, in an action, to return a refusal.
     *
     * @param list<Stmt> $statements
     */
    public static function end(array $statements, Scope $scope): bool
    {
        $last = self::lastOf($statements);
        $mayGoOn = fn (Stmt\Return_ $return) => ! $scope->isAction || ! self::isResponse($return->expr);
        $ends = $last instanceof Stmt\Return_ || self::throws($last);

        return $ends && ! array_filter(self::returnsIn($statements), $mayGoOn);
    }

    /** For the branch of `if ($validator->fails())`: if it ends the action as a refusal, the rules hold. */
    public static function enforce(Failure $failure, Stmt\If_|Stmt\ElseIf_ $branch, Scope $scope): bool
    {
        $finder = new NodeFinder();
        // One that returns may as well save a draft, so it must show a sign.
        $isSign = fn (Node $node) => self::isStatus($node) || match ($node->getType()) {
            'Expr_Variable' => is_string($node->name) && ($scope->variables[$node->name] ?? null) === $failure->check,
            'Expr_MethodCall' => in_array(Call::nameOf($node), ['witherrors', 'withinput'], true),
            'Scalar_String' => in_array($node->value, ['error', 'errors'], true),
            default => false,
        };
        $returnsErrors = $scope->isAction &&
            self::returnsIn($branch->stmts) === [self::lastOf($branch->stmts)] &&
            $finder->findFirst($branch->stmts, $isSign);
        if ($failure->isNegated || ! ($returnsErrors || self::end($branch->stmts, $scope))) {
            return false;
        }
        $namesBag = fn (Node $node) => $node instanceof Expr\MethodCall &&
            in_array(Call::nameOf($node), ['witherrors', 'errorbag'], true);
        $call = $finder->findFirst($branch->stmts, $namesBag);
        $bag = $call?->args[Call::nameOf($call) === 'witherrors' ? 1 : 0]->value ?? null;
        $failure->check->enforce($scope->doubt(), $bag ? Expressions::value($bag, $scope) : 'default');

        return true;
    }

    /**
     * @param list<Stmt> $statements
     * @return list<Stmt\Return_>
     */
    public static function returnsIn(array $statements): array
    {
        return (new NodeFinder())->findInstanceOf($statements, Stmt\Return_::class);
    }

    /** @param list<Stmt> $statements */
    private static function lastOf(array $statements): ?Stmt
    {
        return Arr::last($statements, fn (Stmt $statement) => ! $statement instanceof Stmt\Nop);
    }

    private static function throws(?Stmt $statement): bool
    {
        $expression = $statement instanceof Stmt\Expression ? $statement->expr : null;

        return $statement?->getType() === 'Stmt_Throw' ||
            $expression instanceof Expr\Throw_ ||
            ($expression instanceof Expr\FuncCall && Call::nameOf($expression) === 'abort');
    }

    private static function isStatus(Node $node): bool
    {
        $isNamed = $node instanceof Expr\ClassConstFetch && $node->name instanceof Node\Identifier;
        $constant = $isNamed ? Response::class . "::$node->name" : null;
        $status = $constant && defined($constant) ? constant($constant) : $node->value ?? null;

        return is_int($status) && $status >= 400 && $status < 500;
    }
}
