<?php

declare(strict_types=1);

namespace ValidatedFormKit\Reader\Parsing;

use PhpParser\Node\Expr\ArrowFunction;
use PhpParser\Node\FunctionLike;
use PhpParser\Node\Param;
use ReflectionFunctionAbstract;

/**
 * One function of a file: what tells it from the others, and its tree, which stays packed until it is asked for.
 *
 * @internal
 */
final class ParsedFunction
{
    private readonly ?string $name;

    /** @var list<string> */
    private readonly array $parameters;

    /** @var list<int> Those that PHP may say that it begins on, since it does not count attributes. */
    private readonly array $firstLines;

    /** Null for an arrow function, which PHP takes to end at whatever follows it. */
    private readonly ?int $lastLine;

    private readonly string $packed;

    private ?FunctionLike $tree = null;

    public function __construct(FunctionLike $tree)
    {
        $attributes = $tree->getAttrGroups();
        $this->name = isset($tree->name) ? $tree->name->toLowerString() : null;
        $this->parameters = array_map(fn (Param $parameter) => $parameter->var->name, $tree->getParams());
        $this->firstLines = $attributes
            ? range($tree->getStartLine(), end($attributes)->getEndLine() + 1)
            : [$tree->getStartLine()];
        $this->lastLine = $tree instanceof ArrowFunction ? null : $tree->getEndLine();
        $this->packed = serialize($tree);
    }

    /** @param string|null $name Null for a closure. */
    public function is(?string $name, ReflectionFunctionAbstract $function): bool
    {
        $begins = $name === null
            ? $this->name === null && in_array($function->getStartLine(), $this->firstLines, true)
            : $this->name === strtolower($name);

        return $begins &&
            in_array($this->lastLine, [null, $function->getEndLine()], true) &&
            $this->parameters === array_column($function->getParameters(), 'name');
    }

    public function tree(): FunctionLike
    {
        return $this->tree ??= unserialize($this->packed);
    }
}
