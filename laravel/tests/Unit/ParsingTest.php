<?php

namespace Tests;

use PhpParser\PrettyPrinter\Standard;
use ReflectionFunction;
use ValidatedFormKit\Reader\Entries\SetUp;
use ValidatedFormKit\Reader\Parsing\ParsedFiles;
use ValidatedFormKit\Reader\Parsing\Trees;
use ValidatedFormKit\Reader\Reading;
use ValidatedFormKit\Routing\Destination;

class ParsingTest extends AppCase
{
    private $file;

    protected function setUp(): void
    {
        $this->page('/version');
        $this->file = storage_path(uniqid('functions') . '.php');
    }

    public function testAFunctionIsToldFromOthersOnItsLineOrElseNotGiven()
    {
        $bodies = $this->bodiesOf("return [fn (\$a) => 1, fn (\$b) => fn () => 2,\nfn () => 3, fn () => 4];");
        $this->assertSame(['return 1', 'return f', '', ''], array_map(fn ($body) => substr("$body", 0, 8), $bodies));
    }

    public function testItIsFoundUnderAnAttributeOverSeveralLinesAndInATrait()
    {
        $this->assertSame(['return 1;', 'return 3;', 'return 2;'], $this->bodiesOf('
            trait Sized { public function size() { return 3; } }
            class Box { use Sized; }
            return [
                #[Marked]
                static function () { return 1; },
                (new Box())->size(...),
                fn () =>
                    2
            ];'));
    }

    public function testAFileIsParsedOnceAndAgainWhenItChangesOrWhatWasKeptIsDamaged()
    {
        mkdir($folder = storage_path('kept'));
        config(['view.compiled' => $folder]);
        $this->parse('return [fn () => 1];');
        [$kept] = glob("$folder/*");
        $inode = fileinode($kept);
        $this->assertSame('return 1;', $this->parse('return [fn () => 1];'));
        clearstatcache();
        $this->assertSame($inode, fileinode($kept));
        $this->assertSame('return 2;', $this->parse('return [fn () => 2];'));
        file_put_contents($kept, substr(file_get_contents($kept), 0, 100));
        $this->assertSame('return 2;', $this->parse('return [fn () => 2];'));
        $this->assertCount(1, glob("$folder/*"));
    }

    public function testItIsReadThoughNothingCanBeKept()
    {
        mkdir(storage_path('locked'), 0o555);
        foreach (['locked', 'missing'] as $folder) {
            config(['view.compiled' => storage_path($folder)]);
            $this->assertSame('return 1;', $this->parse('return [fn () => 1];'));
        }
        $this->assertFileDoesNotExist(storage_path('missing'));
    }

    public function testAFunctionThatTheParserCannotReadMayChangeAnyField()
    {
        [$closure] = $this->closuresOf('return [fn () => 1];');
        file_put_contents($this->file, 'syntax of tomorrow', FILE_APPEND);
        $this->assertNull(Trees::of(new ReflectionFunction($closure)));
        $changed = self::changedBy($closure);
        $this->assertSame([true, 'a closure cannot be parsed'], [$changed->isAll, $changed->firstReason()->text]);
    }

    public function testAFunctionShowsWhichFieldsOfTheRequestItChanges()
    {
        $closures = $this->closuresOf(<<<'PHP'
            return [
                fn (Illuminate\Http\Request $request) => $request->validate(['a' => 'required']),
                fn (Illuminate\Http\Request $request) => $request['a'] = 1,
                fn ($request, $next, Illuminate\Support\Collection $list) => $list->merge(['b' => 1]),
                fn () => request()->merge(['c' => 1]),
                fn () => Illuminate\Support\Facades\Request::merge(['d' => 1]),
            ];
            PHP);
        $paths = array_map(fn ($closure) => self::changedBy($closure)->paths(), $closures);
        $this->assertSame([[], ['a'], [], ['c'], ['d']], $paths);
    }

    private static function changedBy($closure)
    {
        SetUp::middleware($closure, $reading = new Reading(app(), new Destination(app(), '/plain', 'POST')));

        return $reading->changed;
    }

    private function closuresOf($code)
    {
        file_put_contents($this->file, "<?php\n$code\n");

        return require $this->file;
    }

    private function bodiesOf($code)
    {
        $print = fn ($tree) => $tree ? (new Standard())->prettyPrint($tree->getStmts()) : null;

        return array_map(fn ($one) => $print(Trees::of(new ReflectionFunction($one))), $this->closuresOf($code));
    }

    private function parse($code)
    {
        file_put_contents($this->file, "<?php\n$code\n");

        return (new Standard())->prettyPrint(ParsedFiles::functionsIn($this->file)[0]->tree()->getStmts());
    }
}
