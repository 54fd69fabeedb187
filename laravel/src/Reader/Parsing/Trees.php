<?php

declare(strict_types=1);

namespace ValidatedFormKit\Reader\Parsing;

use PhpParser\Node\FunctionLike;
use ReflectionFunctionAbstract;
use ReflectionMethod;

/**
 * The syntax trees of the application's functions, with the names of classes resolved.
 *
 * @internal
 */
final class Trees
{
    /** To parse a file takes some 250 times its size in memory. */
    private const MAX_BYTES = 150_000;

    /**
     * A process that lives on keeps what it first read of a file, as PHP keeps the code that it first loaded.
     *
     * @var array<string, list<ParsedFunction>>
     */
    private static array $files = [];

    /** Null if the source cannot be had or parsed, or if its lines do not tell it from another function. */
    public static function of(ReflectionFunctionAbstract $function): ?FunctionLike
    {
        $file = (string) $function->getFileName();
        if (! isset(self::$files[$file]) && ! (is_file($file) && is_readable($file))) {
            return null;
        }
        self::$files[$file] ??= filesize($file) > self::MAX_BYTES ? [] : ParsedFiles::functionsIn($file);
        $name = self::writtenName($function);
        $found = array_filter(self::$files[$file], fn (ParsedFunction $parsed) => $parsed->is($name, $function));

        return count($found) === 1 ? reset($found)->tree() : null;
    }

    /** Why a function has no tree, as what is said of it. */
    public static function whyNot(ReflectionFunctionAbstract $function): string
    {
        $file = (string) $function->getFileName();

        return is_file($file) && filesize($file) > self::MAX_BYTES
            ? sprintf('is in a file of over %d kB', self::MAX_BYTES / 1000)
            : 'cannot be parsed';
    }

    /** Null for a closure. A class can take a trait's method under another name. */
    private static function writtenName(ReflectionFunctionAbstract $function): ?string
    {
        if (str_contains($function->name, '{closure')) {
            return null;
        }
        $aliases = $function instanceof ReflectionMethod ? $function->getDeclaringClass()->getTraitAliases() : [];
        $original = $aliases[$function->name] ?? null;

        return $original ? explode('::', $original)[1] : $function->getShortName();
    }
}
