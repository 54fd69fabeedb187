<?php

namespace Tests;

/** Each body gives rules. It is run as a form request's and as a controller's, and both must tell the page the same. */
class BodiesTest extends CodeCase
{
    private const HELPERS = <<<'PHP'
        enum Size: string { case Small = 's'; case Large = 'l';
            public static function values() { return [self::Small->value, self::Large->value]; }
            public function limit() { return match ($this) { self::Small => 3, self::Large => 9 }; } }
        class Limits { public static $title = 5;
            public static function title() { $limit = config('limits.title'); return "max:$limit"; }
            public static function today() { return 'max:' . date('j'); }
            public static function posted() { return isset($_POST['draft']) ? 'nullable' : 'required'; }
            public static function answer() { return session('answer'); }
            public function rules($presence = 'required') { return ['a' => [$presence, self::title()]]; }
            public static function deep($n) { return $n ? self::deep($n - 1) : 'max:5'; } }
        class Answers extends \Illuminate\Support\Collection {
            public function __construct() { parent::__construct([session('answer')]); } }
        function limit() { return 5; }
        PHP;

    private const SURE = ['a' => 'required|max:5'];
    private const IN_PART = ['a' => 'required|server'];
    private const LOST = ['a' => 'server'];

    /** The body, the page's rules, and the controller's if only a dry run can tell them. */
    public static function bodies()
    {
        return [
            'a literal' => ['return ["a" => "required|max:5"];', self::SURE],
            'foreach' => ['foreach (["a"] as $f) { $r[$f] = "required|max:5"; } return $r;', self::SURE],
            'foreach with jumps' => [
                '$r = []; foreach (["b", "a", "c", "d"] as $f) { if ($f === "b") continue; if ($f === "c") break;
                $r[$f] = "required|max:5"; } return $r;',
                self::SURE,
            ],
            'for' => ['for ($i = 0; $i < 5; $i++); return ["a" => "required|max:$i"];', self::SURE],
            'a static property' => ['return ["a" => "required|max:" . Limits::$title];', self::SURE],
            'a helper of two lines' => ['return ["a" => ["required", Limits::title()]];', self::SURE],
            'a function' => ['return ["a" => "required|max:" . limit()];', self::SURE],
            'an object' => ['return (new Limits())->rules();', self::SURE],
            'a service' => ['return app(Limits::class)->rules();', self::SURE],
            'a closure' => ['$max = fn ($n) => "max:$n"; return ["a" => ["required", $max(5)]];', self::SURE],
            'an enum' => ['return ["a" => "required|max:" . (Size::Small->limit() + 2)];', self::SURE],
            'match' => [
                'return match ($request->method()) { "PUT" => [], "POST" => ["a" => "required|max:5"] };',
                self::SURE,
            ],
            'switch' => [
                'switch ($request->method()) { case "PUT": $r = []; break; case "POST": case "PATCH":
                $r = ["a" => "required|max:5"]; break; default: $r = []; } return $r;',
                self::SURE,
            ],
            'isMethod' => ['return ["a" => $request->isMethod("post") ? "required|max:5" : "nullable"];', self::SURE],
            'routeIs' => ['return ["a" => $request->routeIs("code.*") ? "required|max:5" : "nullable"];', self::SURE],
            'the route’s facade' => [
                'return ["a" => \Illuminate\Support\Facades\Route::is("code.*") ? "required|max:5" : "nullable"];',
                self::SURE,
            ],
            'the route’s name' => [
                'return ["code.store" => ["a" => "required|max:5"]]
                [\Illuminate\Support\Facades\Route::currentRouteName()];',
                self::SURE,
            ],
            'a pattern on the path' => [
                'return ["a" => preg_match("~^code/~", $request->path()) ? "required|max:5" : "nullable"];',
                self::SURE,
            ],
            'Arr::except' => ['return Arr::except(["a" => "required|max:5", "b" => "required"], "b");', self::SURE],
            'a collection’s only' => [
                'return collect(["a" => "required|max:5", "b" => Limits::today(), "c" => "required"])
                ->only("a", "b")->toArray();',
                self::SURE + ['b' => 'server'],
            ],
            'a collection’s except, with an opaque part' => [
                '$r = array_map(fn ($n) => "required|max:$n", ["a" => 5]); $r["b"] = Limits::today();
                return \Illuminate\Support\Collection::make($r)->except(["b"])->all();',
                self::SURE,
                [],
            ],
            'a collection’s only, by the input' => [
                'return collect(["a" => "required"])->only($request->draft ? [] : ["a"])->all();',
                self::LOST,
                [],
            ],
            'array_filter' => ['return ["a" => array_filter(["required", null, "max:5"])];', self::SURE],
            'collect' => [
                'return collect(["a"])->mapWithKeys(fn ($f) => [$f => "required|max:5"])->all();',
                self::SURE,
                [],
            ],
            'array_map' => ['return array_map(fn ($n) => "required|max:$n", ["a" => 5]);', self::SURE, []],
            'an opaque parameter' => [
                'return ["a" => "required|max:" . collect([5])->sum()];',
                self::SURE,
                self::IN_PART,
            ],
            'one beside one that varies' => [
                'return ["a" => ["required", "max:" . collect([5])->sum(), "min:" . $request->input("min", 0)]];',
                ['a' => 'required|max:5|server'],
                self::IN_PART,
            ],
            'a reference' => [
                '$r = []; collect(["a"])->each(function ($f) use (&$r) { $r[$f] = "required|max:5"; }); return $r;',
                self::SURE,
                [],
            ],
            'session()' => ['return ["a" => "required|in:" . session("answer", "x")];', self::IN_PART],
            'the request’s session' => [
                'return ["a" => ["required", Rule::in([$request->session()->get("answer", "x")])]];',
                self::IN_PART,
            ],
            'the session in a helper' => ['return ["a" => "required|not_in:" . Limits::answer()];', self::IN_PART],
            'the session in a callback' => [
                'return ["a" => "required|not_in:" . collect([1])->map(fn () => session("answer"))->join(",")];',
                self::IN_PART,
            ],
            'the session in a collection' => [
                '$c = collect(); $c->push(session("answer")); return ["a" => "required|not_in:" . $c->join(",")];',
                self::IN_PART,
            ],
            'the session in a collection, by a callback' => [
                '$c = collect(); collect([1])->each(fn () => $c->push(session("answer")));
                return ["a" => "required|not_in:" . $c->join(",")];',
                self::IN_PART,
            ],
            'the session by a method’s name' => [
                'return ["a" => "required|not_in:" . collect([1])->map([Limits::class, "answer"])->first()];',
                self::IN_PART,
            ],
            'the session in a collection’s own class' => [
                'return ["a" => "required|not_in:" . (new Answers())->first()];',
                self::IN_PART,
            ],
            'the session in a class that is mapped into' => [
                'return ["a" => "required|not_in:" . collect([1])->mapInto(Answers::class)->flatten()->first()];',
                self::IN_PART,
            ],
            'the session by name' => [
                'return ["a" => "required|not_in:" . implode(array_map("session", ["answer"]))];',
                self::IN_PART,
            ],
            'the session’s service' => [
                'return ["a" => "required|not_in:" . app("session")->get("answer")];',
                self::IN_PART,
            ],
            'cache()' => ['return ["a" => "required|not_in:" . cache("answer")];', self::IN_PART],
            'the cache’s facade' => ['return ["a" => "required|not_in:" . Cache::get("answer")];', self::IN_PART],
            'env()' => ['return ["a" => "required|not_in:" . env("ANSWER", "sesame")];', self::IN_PART],
            'a bound model’s text' => ['return ["a" => "required|not_in:" . $user->fullname];', self::IN_PART],
            'its number' => ['return ["a" => "required|max:" . $user->document_num];', self::IN_PART],
            'its length' => ['return ["a" => "required|max:" . (strlen($user->fullname) + 1)];', self::SURE],
            'its text in a live check' => [
                'return ["a" => "required|unique:users,fullname,$user->fullname,fullname"];',
                ['a' => 'required|remote'],
            ],
            'its text in a live check’s builder' => [
                'return ["a" => ["required", Rule::unique("users", "fullname")->ignore($user->fullname, "fullname")]];',
                ['a' => 'required|remote'],
            ],
            'itself, ignored by its key’s name' => [
                'return ["a" => ["required", Rule::unique("users", "fullname")->ignore($user, "id")]];',
                ['a' => 'required|remote'],
            ],
            'itself, ignored by its number' => [
                'return ["a" => ["required", Rule::unique("users", "fullname")->ignore($user, "document_num")]];',
                self::IN_PART,
            ],
            'date() in a helper' => ['return ["a" => ["required", Limits::today()]];', self::IN_PART],
            '$_POST in a helper' => ['return ["a" => Limits::posted()];', ['a' => 'server']],
            'random_int' => ['return ["a" => "required|max:" . random_int(5, 9)];', self::IN_PART],
            'the database' => ['return ["a" => "required|max:" . (DB::table("users")->count() + 3)];', self::IN_PART],
            'too many calls deep' => ['return ["a" => ["required", Limits::deep(20)]];', self::LOST],
            'a branch on the input' => [
                '$r = ["a" => ["max:5"]]; if (! $request->draft) { $r["a"][] = "required"; } return $r;',
                ['a' => 'max:5|server'],
            ],
            'a field that may be missing' => [
                '$f = ["a" => 1]; if (! $request->draft) { $f["b"] = 1; }
                foreach ($f as $name => $_) { $r[$name] = "required|max:5"; } return $r;',
                self::SURE + ['b' => 'server'],
            ],
            'a break on the input' => [
                'foreach (["a", "b"] as $f) { $r[$f] = "required|max:5"; if ($request->draft) break; } return $r;',
                self::SURE + ['b' => 'server'],
            ],
            'a loop over the input' => [
                '$r = ["a" => "required|max:5"];
                foreach ($request->input("items", []) as $i => $item) { $r["items.$i.name"] = "required"; } return $r;',
                self::SURE + ['items' => 'server'],
            ],
            'an override on the input' => [
                'return array_merge(["a" => "required"], $request->draft ? ["a" => "nullable"] : []);',
                self::LOST,
            ],
            'a collection that is changed on the input' => [
                '$c = collect(["a" => "required"]); $request->draft && $c->put("a", "nullable"); return $c->all();',
                self::LOST,
                [],
            ],
            'a collection that a callback changes on the input' => [
                '$c = collect(["a" => "required"]); $request->whenFilled("draft", fn () => $c->pull("a"));
                return $c->all();',
                self::LOST,
                [],
            ],
            'a try' => [
                'try { $r = ["a" => $request->input("draft") ? throw new \Exception() : "required"]; }
                catch (\Exception) { $r = []; } return $r;',
                self::LOST,
                [],
            ],
        ];
    }

    /** @dataProvider bodies */
    public function testAsAFormRequest($body, $rules)
    {
        $this->check($rules, "
            class Given extends FormRequest {
                public function rules() { \$request = \$this; \$user = \$this->route('user');\n$body } }
            class Action { public function __invoke(Given \$request, User \$user) {} }");
    }

    /** @dataProvider bodies */
    public function testAsAController($body, $rules, $inController = null)
    {
        $this->check($inController ?? $rules, "
            class Action {
                public function __invoke(Request \$request, User \$user) {
                    \$request->validate(\$this->rules(\$request, \$user)); }
                private function rules(\$request, \$user) {\n$body } }");
    }

    private function check($rules, $classes)
    {
        $html = $this->pageFor(self::HELPERS . $classes, attributes: 'live');
        $this->assertSame($rules, self::spell($html));
        $this->assertDoesNotMatchRegularExpression('/sesame|John/', $html);
        $inputs = [['a' => 'x', 'b' => 'x'], ['a' => '', 'b' => '', 'draft' => '1'], ['a' => 'far too long']];
        foreach ($inputs as $input) {
            ['status' => $status, 'isSent' => $isSent] = $this->outcomeOf($html, '/code/1', $input);
            $this->assertContains($status, $isSent ? [200, 422] : [422], json_encode($input));
        }
    }
}
