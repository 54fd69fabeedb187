<?php

namespace Tests;

/** The ways by which a post comes to its rules. */
class WaysTest extends CodeCase
{
    private const RULES = '["a" => "required|max:5", "email" => "required"]';
    private const READ = ['a' => 'required|max:5', 'email' => 'required'];
    private const ONE_CHANGED = ['a' => 'required|max:5', 'email' => 'server'];
    private const LOST = ['a' => 'server', 'email' => 'server'];

    public static function actions()
    {
        $validate = '$request->validate(' . self::RULES . ');';
        $after = fn ($return) => "if (\$request->has('banned')) { return $return; } $validate";
        $caught = fn ($catch) => "try { DB::beginTransaction(); $validate DB::commit(); } catch ($catch }";

        return [
            'errors sent back' => [$after('back()->withErrors(["a" => "No."])->withInput()'), self::READ],
            'a 4xx' => [$after('response()->json([], 403)'), self::READ],
            'a 4xx by its name' => [$after('response("", \Illuminate\Http\Response::HTTP_CONFLICT)'), self::READ],
            'a plain redirect' => [$after('back()'), []],
            'a 400 that is no status' => [$after('response()->json(["points" => 400])'), []],
            'a 400 that is the content' => [$after('response()->json(400)'), []],
            'a 4xx by a named argument' => [$after('response(status: 403)'), self::READ],
            'a catch that throws again' => [$caught('\Throwable $e) { DB::rollBack(); throw $e;'), self::READ],
            'a catch that sends errors back' => [
                $caught('\Exception) { return back()->withErrors("No.");'),
                self::READ,
            ],
            'a catch that goes on' => [$caught('\Throwable $e) { DB::rollBack();'), []],
            'a catch that may go on' => [$caught('\Throwable $e) { if ($request->draft) return; throw $e;'), []],
        ];
    }

    /** @dataProvider actions */
    public function testWhatComesBeforeOrAroundAValidation($body, $rules)
    {
        $html = $this->pageFor("class Action { public function __invoke(Request \$request) { $body } }");
        $this->assertSame($rules, self::spell($html));
    }

    public function testAnInjectedClassThatIsHandedTheInputIsRead()
    {
        $html = $this->pageFor('
            interface Creates { public function create(array $input); }
            class Names { public static function ofUser() { return config("limits.name"); } }
            class Creator implements Creates {
                public function create(array $input) { Validator::make($input, ' . self::RULES . ')->validate(); } }
            class Action { public function __invoke(Request $request, Creates $creator) {
                if ($request->has(Names::ofUser())) {
                    $request->merge([Names::ofUser() => Str::lower($request->{Names::ofUser()})]);
                }
                event("made", $user = $creator->create($request->all()));
            } }', fn ($app, $space) => $app->singleton("$space\Creates", "$space\Creator"));
        $this->assertSame(self::ONE_CHANGED, self::spell($html));
        $this->assertOutcomes($html, '/code/1', ['a' => 'x', 'email' => 'x'], [[['a' => ''], self::STOPPED]]);
    }

    public function testWhatASharedServiceHoldsIsLeft()
    {
        $html = $this->pageFor('
            class Plan { public $limit = 5; }
            class Action { public function __invoke(Request $request, Plan $plan) {
                $request->validate(["a" => "required|max:$plan->limit"]); } }
            ', fn ($app, $space) => $app->singleton("$space\Plan"));
        $this->assertSame(['a' => 'required|server'], self::spell($html));
    }

    public static function overrides()
    {
        $parents = 'parent::getValidatorInstance()';

        return [
            'one key' => ["\$this->merge(['email' => 'x']); return $parents;", self::ONE_CHANGED],
            'one key of a copy' => [
                "\$data = \$this->all(); \$data['email'] = 'x';
                \$this->getInputSource()->replace(\$data); return $parents;",
                self::ONE_CHANGED,
            ],
            'a key by data_set' => ["data_set(\$this, 'a', 'x'); return $parents;", self::LOST],
            'a key through tap' => ["tap(\$this)->merge(['a' => 'x']); return $parents;", self::LOST],
            'labels' => ["return {$parents}->setAttributeNames(['a' => 'A']);", self::READ],
            'its rules' => ["return {$parents}->setRules([]);", ['a' => 'server', 'email' => 'server']],
            'another' => [
                "return \$this->draft ? validator([], []) : $parents;",
                ['a' => 'server', 'email' => 'server'],
            ],
        ];
    }

    /** @dataProvider overrides */
    public function testGetValidatorInstanceLosesOnlyWhatItChanges($body, $rules)
    {
        $html = $this->pageFor(self::formRequest("protected function getValidatorInstance() { $body }"));
        $this->assertSame($rules, self::spell($html));
    }

    public static function words()
    {
        return [
            'the session' => ['["a" => "Type " . session("answer"), "email" => "Plain"]'],
            'the cache' => ['["a" => __("Type :it", ["it" => cache("answer")]), "email" => __("Plain")]'],
            'a bound model’s text' => ['["a" => $this->route("user")->fullname, "email" => "Plain"]'],
            'beside one that is opaque' => ['["a" => session("answer"), "email" => collect(["Plain"])->first()]'],
            'an override' => ['array_merge(["a" => "A", "email" => "Plain"], collect(["a" => session("answer")])
                ->map(fn ($word) => $word)->all())'],
        ];
    }

    /** @dataProvider words */
    public function testAMessageOrLabelThatVariesStaysOutOfThePage($words)
    {
        foreach (['messages', 'attributes'] as $method) {
            $html = $this->pageFor(self::formRequest("public function $method() { return $words; }"));
            $this->assertSame(self::READ, self::spell($html));
            $this->assertDoesNotMatchRegularExpression('/sesame|John/', $html);
            $this->assertStringContainsString('Plain', $html);
        }
    }

    public function testTheMiddlewareOfAControllersAttributeIsRead()
    {
        $html = $this->pageFor('
            class Signs { public function handle($request, $next) { return $next($request->merge(["email" => "x"])); } }
            #[\Illuminate\Routing\Attributes\Controllers\Middleware(Signs::class)]
            class Action extends \Illuminate\Routing\Controller {
                public function __invoke(Request $request) { $request->validate(' . self::RULES . '); } }');
        $this->assertSame(self::ONE_CHANGED, self::spell($html));
    }

    public function testTheMiddlewareOfAConstructorIsReadForAFormRequestToo()
    {
        $html = $this->pageFor('
            class Given extends FormRequest { public function rules() { return ' . self::RULES . '; } }
            class Action extends \Illuminate\Routing\Controller {
                public function __construct() {
                    $this->middleware(fn ($request, $next) => $next($request->merge(["email" => "x"]))); }
                public function __invoke(Given $request) {} }');
        $this->assertSame(self::ONE_CHANGED, self::spell($html));
    }

    public function testAPropertyWithNoDefaultRaisesNothing()
    {
        $raised = [];
        $html = $this->pageFor(self::formRequest('private int $count;'), function () use (&$raised) {
            set_error_handler(function ($level, $text, $file) use (&$raised) {
                $raised = str_contains($file, '/laravel/src/') && error_reporting() & $level ? [$text] : $raised;
            });
        });
        restore_error_handler();
        $this->assertSame([self::READ, []], [self::spell($html), $raised]);
    }

    /** @requires PHP >= 8.4 */
    public function testAPropertyWithAHookIsLeft()
    {
        $html = $this->pageFor('class Action { public int $limit = 5 { get => $this->limit * 2; }
            public function __invoke(Request $request) {
                $request->validate(["a" => "required|max:$this->limit"]); } }');
        $this->assertNotContains('max:5', self::rulesIn($html)['a'] ?? []);
    }

    public function testARuleObjectsOwnRequiredPassesAnAbsentField()
    {
        if (! class_exists(\Illuminate\Validation\Rules\File::class)) {
            $this->markTestSkipped('This Laravel has no File rule.');
        }
        $html = $this->pageFor('class Action { public function __invoke(Request $request) {
            $request->validate(["a" => File::types(["pdf"])->rules(["required"])]); } }');
        $this->assertSame(200, $this->outcomeOf($html, '/code/1', [])['status']);
        $this->assertSame(['a' => 'file|mimes:pdf|server'], self::spell($html));
    }

    public function testAControllerOfHalfAMegabyteIsLeftUnread()
    {
        $method = fn ($n) => "function m$n(\$a) { return [\$a, \$a + 1, \$a]; }\n";
        $methods = implode(array_map($method, range(1, 11_000)));
        $html = $this->pageFor("class Action { $methods
            public function __invoke(Request \$request) { \$request->validate(['a' => 'required']); } }");
        $this->assertSame([], self::rulesIn($html));
        $this->assertStringContainsString('is in a file of over 150 kB', $html);
    }

    public function testEndlessCodeIsLeftUnread()
    {
        $html = $this->pageFor('class Action { function again() { return [$this->again(), $this->again()]; }
            public function __invoke(Request $request) { $n = 0; while (true) { $n++; $this->again(); }
                $request->validate(["a" => "required|max:$n"]); } }');
        $this->assertNotContains('required|max:500', self::spell($html));
    }

    private static function formRequest($members)
    {
        return 'class Given extends FormRequest { public function rules() { return ' . self::RULES . "; } $members }
            class Action { public function __invoke(Given \$request, User \$user) {} }";
    }
}
