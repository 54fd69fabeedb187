<?php

declare(strict_types=1);

namespace ValidatedFormKit\Reader\Parsing;

use Illuminate\Filesystem\Filesystem;
use PhpParser\Node\FunctionLike;
use PhpParser\NodeFinder;
use PhpParser\NodeTraverser;
use PhpParser\NodeVisitor\NameResolver;
use PhpParser\ParserFactory;
use ReflectionClass;
use Throwable;

/**
 * Parses a file once for as long as it is unchanged. The result is kept beside the compiled views, where `view:clear`
 * removes it. Where nothing can be kept, each process parses anew.
 *
 * @internal
 */
final class ParsedFiles
{
    /** To be raised when what is kept changes. */
    private const FORMAT = 3;

    /** @return list<ParsedFunction> None if the file cannot be parsed. */
    public static function functionsIn(string $file): array
    {
        $source = (string) file_get_contents($file);
        $folder = config('view.compiled');
        if (! is_string($folder) || ! is_dir($folder)) {
            return self::parse($source);
        }
        $store = "$folder/validated-form-" . hash('xxh128', $file) . '.trees';
        $fingerprint = self::fingerprint($source);
        $functions = self::recall($store, $fingerprint);
        if ($functions === null) {
            $functions = self::parse($source);
            self::keep($store, $fingerprint . serialize($functions));
        }

        return $functions;
    }

    /** Another PHP or another parser may read the same source otherwise. */
    private static function fingerprint(string $source): string
    {
        $parser = (string) (new ReflectionClass(ParserFactory::class))->getFileName();

        return hash('xxh128', self::FORMAT . PHP_VERSION . $parser . filemtime($parser) . filesize($parser) . $source);
    }

    /** @return list<ParsedFunction>|null */
    private static function recall(string $store, string $fingerprint): ?array
    {
        $kept = (string) @file_get_contents($store);
        $functions = str_starts_with($kept, $fingerprint)
            ? @unserialize(substr($kept, strlen($fingerprint)), ['allowed_classes' => [ParsedFunction::class]])
            : null;

        return is_array($functions) ? $functions : null;
    }

    /** A full disk costs only time, so it is no error. */
    private static function keep(string $store, string $content): void
    {
        if (is_writable(dirname($store))) {
            @(new Filesystem())->replace($store, $content);
        }
    }

    /** @return list<ParsedFunction> */
    private static function parse(string $source): array
    {
        $factory = new ParserFactory();
        $parser = method_exists($factory, 'createForHostVersion')
            ? $factory->createForHostVersion()
            : $factory->create(ParserFactory::ONLY_PHP7);
        $traverser = new NodeTraverser();
        $traverser->addVisitor(new NameResolver());
        try {
            $statements = $traverser->traverse($parser->parse($source) ?? []);
        } catch (Throwable) {
            // A token that is newer than the parser is not one of its own errors.
            return [];
        }

        return array_map(
            fn (FunctionLike $tree) => new ParsedFunction($tree),
            (new NodeFinder())->findInstanceOf($statements, FunctionLike::class),
        );
    }
}
