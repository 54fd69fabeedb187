<?php

declare(strict_types=1);

namespace ValidatedFormKit\Reader;

use Closure;
use Illuminate\Support\Arr;
use PhpParser\Node\Expr;
use PhpParser\Node\Stmt;
use ValidatedFormKit\Reader\Values\Choice;
use ValidatedFormKit\Reader\Values\Condition;
use ValidatedFormKit\Reader\Values\Handle;

/**
 * One loop or `switch`. A loop is read turn by turn for as long as its turns are known, and then once for all the rest.
 *
 * @internal
 */
final class Loop
{
    /** @var array<string, list<array{array<string, mixed>, Condition}>> The variables at each jump, by its kind. */
    private array $jumps = ['Stmt_Break' => [], 'Stmt_Continue' => []];

    private function __construct(private readonly Stmt $node, private readonly Scope $scope)
    {
    }

    public static function read(Stmt $node, Scope $scope): ?Handle
    {
        $scope->loops[] = $loop = new self($node, $scope);
        $ending = $loop->until('Stmt_Break', match (true) {
            $node instanceof Stmt\Switch_ => $loop->cases(...),
            $node instanceof Stmt\Foreach_ => $loop->each(...),
            default => $loop->repeat(...),
        });
        array_pop($scope->loops);

        return $ending;
    }

    public static function leave(Stmt\Break_|Stmt\Continue_ $node, Scope $scope): Handle
    {
        $loop = $scope->loops[count($scope->loops) - ($node->num->value ?? 1)];
        $scope->exit = $loop->condition(null)->within($scope->exit)->within($scope->condition);
        $kind = $loop->node instanceof Stmt\Switch_ ? 'Stmt_Break' : $node->getType();
        $loop->jumps[$kind][] = [$scope->variables, $scope->exit];

        return Handle::Never;
    }

    /** Reads code, and goes on from its end and from each jump of one kind out of it. */
    private function until(string $kind, Closure $read): ?Handle
    {
        $scope = $this->scope;
        [$condition, $exit, $otherExits] = [$scope->condition, $scope->exit, $this->countExits($kind)];
        $state = $read() ?? $scope->variables;
        foreach (array_splice($this->jumps[$kind], 0) as [$variables, $jump]) {
            $state = Choice::between($state, $variables, $jump->within($scope->exit));
        }
        if ($this->countExits($kind) === $otherExits) {
            [$scope->condition, $scope->exit] = [$condition, $exit];
        }
        if ($state === Handle::Never) {
            return $state;
        }
        $scope->variables = $state;

        return null;
    }

    /** The returns and jumps so far, but for this loop's of one kind. */
    private function countExits(string $kind): int
    {
        $jumps = array_map(fn (self $loop) => array_sum(array_map(count(...), $loop->jumps)), $this->scope->loops);

        return count($this->scope->returned) + array_sum($jumps) - count($this->jumps[$kind]);
    }

    private function condition(mixed $value): Condition
    {
        return $this->scope->conditionOn($value, $this->node, 'it is inside a loop or a switch');
    }

    private function turn(): ?Handle
    {
        return $this->until('Stmt_Continue', fn () => Statements::read($this->node->stmts, $this->scope));
    }

    private function cases(): ?Handle
    {
        $cases = $this->node->cases;
        $subject = Expressions::value($this->node->cond, $this->scope);
        $from = fn (int $at) => Statements::read(
            array_merge([], ...array_column(array_slice($cases, $at), 'stmts')),
            $this->scope,
        );
        $default = array_search(null, array_map(fn (Stmt\Case_ $case) => $case->cond, $cases), true);
        $read = fn () => $default === false ? null : $from($default);
        foreach (array_reverse($cases, true) as $at => $case) {
            $read = $case->cond === null ? $read : fn () => Operators::choose(
                Operators::apply('==', $subject, Expressions::value($case->cond, $this->scope), $case, $this->scope),
                fn () => $from($at),
                $read,
                $case,
                $this->scope,
            );
        }

        return $read();
    }

    private function each(): ?Handle
    {
        [$node, $scope] = [$this->node, $this->scope];
        $list = Expressions::value($node->expr, $scope);
        $turn = function (mixed $key, mixed $value) use ($node, $scope): ?Handle {
            $node->keyVar && Assignments::write($node->keyVar, $key, $scope);
            Assignments::write($node->valueVar, $value, $scope);

            return $this->turn();
        };
        if ($node->byRef) {
            $list = $scope->derive($list, $node);
            Assignments::share($node->expr, $scope, $node->valueVar);
        }
        if (! is_array($list) || ($scope->reading->steps += count($list)) > Functions::MAX_STEPS) {
            $item = $scope->derive($list, $node);

            return $this->anyTimes($this->condition($item), fn () => $turn($item, $item));
        }
        foreach ($list as $key => $value) {
            $read = fn () => $turn($key, $value);
            if (Choice::mayBeMissing($value) ? $scope->either($value->condition, $read, fn () => null) : $read()) {
                return Handle::Never;
            }
        }

        return null;
    }

    private function repeat(): ?Handle
    {
        [$node, $scope] = [$this->node, $this->scope];
        $last = fn (array $nodes) => array_reduce($nodes, fn ($_, Expr $one) => Expressions::value($one, $scope), true);
        $turn = function () use ($node, $last): ?Handle {
            $ending = $this->turn();
            $ending || $last($node->loop ?? []);

            return $ending;
        };
        $last($node->init ?? []);
        $goesOn = $node instanceof Stmt\Do_ ?: $last(Arr::wrap($node->cond));
        while (Operators::truth($goesOn) && ! $this->jumps['Stmt_Break'] && $this->hasStepsLeft()) {
            if ($turn()) {
                return Handle::Never;
            }
            $goesOn = $last(Arr::wrap($node->cond));
        }

        return Operators::truth($goesOn) === false ? null : $this->anyTimes($this->condition($goesOn), $turn);
    }

    private function hasStepsLeft(): bool
    {
        return $this->scope->reading->steps++ < Functions::MAX_STEPS;
    }

    /** The first reading shows which variables a turn changes. In the second, those may hold anything. */
    private function anyTimes(Condition $condition, Closure $turn): ?Handle
    {
        $scope = $this->scope;
        $before = $scope->variables;
        $scope->either($condition, $turn, fn () => null);
        foreach ($scope->variables as $name => $value) {
            if ($value instanceof Choice && $value !== ($before[$name] ?? null) && ! is_array($value->options[0])) {
                $scope->variables[$name] = $scope->derive($value, $this->node);
            }
        }

        return $scope->either($condition, $turn, fn () => null);
    }
}
