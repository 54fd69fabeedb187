<?php

declare(strict_types=1);

namespace ValidatedFormKit\Reader;

use Closure;
use Illuminate\Support\Arr;
use PhpParser\Node;
use PhpParser\Node\Expr;
use ValidatedFormKit\FieldSet;
use ValidatedFormKit\Reader\Values\Check;
use ValidatedFormKit\Reader\Values\Choice;
use ValidatedFormKit\Reader\Values\Condition;
use ValidatedFormKit\Reader\Values\Handle;
use ValidatedFormKit\Reader\Values\Instance;
use ValidatedFormKit\Reader\Values\Opaque;
use ValidatedFormKit\Reader\Values\Record;
use ValidatedFormKit\Reader\Values\Unknown;
use ValidatedFormKit\Reader\Values\Varying;
use ValidatedFormKit\Reason;

/**
 * One call of a function that is being read: its variables, and how sure the present line is to be reached.
 *
 * @internal
 */
final class Scope
{
    /** @var array<string, mixed> */
    public array $variables = [];

    /** @var array<string, Opaque> The variables that a reference may write at any time. */
    public array $shared = [];

    /** @var list<mixed> */
    public array $returned = [];

    /** Why the present line may not be reached. Null if every post that succeeds reaches it. */
    public ?Condition $condition = null;

    /** The latest `return`, `break` or `continue` that may have been taken. */
    public ?Condition $exit = null;

    /** @var list<Loop> The loops and switches around the present line, the innermost last. */
    public array $loops = [];

    /** Set once a value has gone where it is not kept track of, as through a reference. */
    public ?Reason $indirection = null;

    /** The first thing that varies among all that this function has read. */
    public ?Reason $seen = null;

    /** Whether a `return` here ends the action. */
    public bool $isAction = false;

    /**
     * @param string $name The function, as a reason names it.
     * @param mixed $self What `$this` is.
     * @param class-string|null $class The class that declares the function.
     * @param class-string|null $static The class that it is called on.
     */
    public function __construct(
        public readonly Reading $reading,
        public readonly string $name,
        public readonly string $file,
        public readonly mixed $self = null,
        public readonly ?string $class = null,
        public readonly ?string $static = null,
        public readonly int $depth = 0,
    ) {
    }

    /** Why the present line may not be reached by a post that succeeds. */
    public function doubt(): ?Reason
    {
        return $this->condition?->place ?? $this->reading->doubt;
    }

    public function reason(string $text, Node $node): Reason
    {
        return new Reason($text, $this->file, $node->getStartLine());
    }

    /** @param string $deed What this function does, as in "reads the clock". */
    public function deed(string $deed, Node $node): Reason
    {
        return $this->reason("$this->name $deed", $node);
    }

    public function varying(string $deed, Node $node): Varying
    {
        return new Varying($this->deed($deed, $node));
    }

    public function opaque(Node $node): Opaque
    {
        return new Opaque($this->reason('it is worked out as the action runs', $node));
    }

    /** What comes of some values by a steady operation that is not carried out. It varies if any of them does. */
    public function derive(mixed $values, Node $node): Unknown
    {
        if ($cause = Unknown::causeIn($values)) {
            return new Varying($cause);
        }
        $isObject = fn (mixed $one) => $one instanceof Handle || $one instanceof Instance || $one instanceof Check;

        return array_filter(array_merge(...array_map(Choice::optionsOf(...), Arr::flatten([$values]))), $isObject)
            ? $this->varying('reads an object that cannot be followed', $node)
            : $this->opaque($node);
    }

    public function conditionOn(mixed $value, Node $node, string $text = 'it depends on a condition'): Condition
    {
        // Whether there is a user is as it will be at the post.
        return new Condition($this->reason($text, $node), $value instanceof Record ? null : Unknown::causeIn($value));
    }

    /** Notes that this function changes some fields of an array, or of the request. */
    public function changes(FieldSet $fields, Node $node): FieldSet
    {
        return $fields->because($this->deed($fields->isAll ? 'may change any field' : 'changes it', $node));
    }

    public function noteIndirection(Node $node): Opaque
    {
        $this->indirection ??= $this->deed('is too indirect to follow', $node);

        return $this->opaque($node);
    }

    /** Reads code that may or may not run. If it may leave the function or the loop, so is all that follows. */
    public function under(Condition $condition, Closure $read): mixed
    {
        [$outer, $exit] = [$this->condition, $this->exit];
        $this->condition = $condition->within($outer);
        $result = $read();
        $this->condition = $this->exit === $exit ? $outer : $this->exit->within($outer);

        return $result;
    }

    /**
     * Reads code of which one alternative runs, and gives what that gives. One that does not go on gives `Never`.
     *
     * @param Closure(): mixed ...$alternatives
     */
    public function either(Condition $condition, Closure ...$alternatives): mixed
    {
        $before = $this->variables;
        $results = [];
        $states = [];
        foreach ($alternatives as $alternative) {
            $this->variables = $before;
            $results[] = $result = $this->under($condition, $alternative);
            $states[] = $result === Handle::Never ? Handle::Never : $this->variables;
        }
        $after = Choice::among($states, $condition);
        $this->variables = $after === Handle::Never ? $before : $after;

        return Choice::among($results, $condition);
    }

    /** The class that a name means here. */
    public function classNamed(Node $name): ?string
    {
        if ($name instanceof Expr) {
            $value = Expressions::value($name, $this);

            return $value instanceof Instance ? $value->class : (is_string($value) ? $value : null);
        }

        return match ($name instanceof Node\Name ? $name->toLowerString() : null) {
            null => null,
            'self' => $this->class,
            'static' => $this->static,
            'parent' => $this->class ? (get_parent_class($this->class) ?: null) : null,
            default => $name->toString(),
        };
    }
}
