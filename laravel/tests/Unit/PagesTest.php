<?php

namespace Tests;

use Illuminate\Foundation\Vite;
use Illuminate\Http\Request;
use Illuminate\Support\Carbon;
use Illuminate\Support\Facades\DB;
use Illuminate\Support\Facades\Route;
use Illuminate\Support\MessageBag;
use Illuminate\Support\ViewErrorBag;
use RuntimeException;
use ValidatedFormKit\FormProps;
use ValidatedFormKit\ValidateForms;

/** What the middleware adds to a page, and what it keeps out. */
class PagesTest extends CodeCase
{
    private const FORM = '<form method="post" action="/guests"><input name="name"></form>';
    private const NAME = ['name' => ['required', 'max:5']];

    private function served($blade, $query = []): string
    {
        return $this->page('/served?' . http_build_query(['blade' => $blade] + $query));
    }

    private static function blockIn($html): ?array
    {
        return preg_match('~data-validated-forms>(.*?)</script>~', $html, $found) ? json_decode($found[1], true) : null;
    }

    private static function form(...$names): string
    {
        $inputs = array_map(fn ($name) => "<input name=\"$name\">", $names);

        return '<form method="post" action="/guests">' . implode($inputs) . '</form>';
    }

    private function configure($settings): void
    {
        $this->setUpApp = fn () => config(['validated-form.middleware' => $settings]);
    }

    /** Sends markup through the middleware, and gives the forms that were served, with what that took. */
    private function draw($html, $before = null): array
    {
        $drawn = ['log' => []];
        $namespace = self::load('
            class Given extends FormRequest {
                public function rules() { return ["name" => "required", "sum" => "in:" . session()->pull("sum")]; }
            }
            class Action { public function __invoke(Given $request, User $user) {} }
            class Unchecked { public function __invoke(User $user) {} }
        ');
        $page = function (Request $request) use ($html, $before, &$drawn) {
            app('log')->listen(function ($entry) use (&$drawn) {
                $drawn['log'][] = $entry->message;
            });
            $before && $before();
            DB::enableQueryLog();
            $response = (new ValidateForms())->handle($request, fn () => response("<html>$html"));
            $drawn += ['queries' => count(DB::getQueryLog()), 'session' => session()->all()];

            return $response;
        };
        $this->setUpApp = function () use ($namespace, $page) {
            Route::post('/sums/{user}', "$namespace\Action")->middleware('web');
            Route::post('/unchecked/{user}', "$namespace\Unchecked")->middleware('web');
            Route::get('/drawn', $page)->middleware('web');
        };
        $forms = self::blockIn($this->page('/drawn'))['forms'] ?? [];

        return ['forms' => $forms] + $drawn;
    }

    private static function formTo($action, $more = ''): string
    {
        return "<form method=post action=\"$action\"><input name=name>$more</form>";
    }

    public static function markup()
    {
        return [
            'a plain form' => [self::FORM],
            'one that is not closed' => ['<div><form method="post" action="/guests"><input name="name"></div>'],
            'one directly in a table' => [
                '<table><form method=POST action=/guests><tr><td><textarea name=name></textarea></tr></form></table>',
            ],
            'one beside tags in a script' => [
                '<script>s = "</head></body><form method=post action=/guests><input name=invite>"</script>' .
                self::FORM,
            ],
            'one after a comment' => ['<!-- <form method="post" action="/ages"> -->' . self::FORM],
        ];
    }

    /** @dataProvider markup */
    public function testItAddsOneBlockAtTheEnd($blade)
    {
        $html = $this->served($blade);
        $this->assertSame([self::NAME], array_column(self::blockIn($html)['definitions'], 'rules'));
        $this->assertSame(['POST /guests'], array_keys(self::blockIn($html)['forms']));
        $this->assertSame(
            $this->page('/plain-page?' . http_build_query(['blade' => $blade])),
            preg_replace('~<script type="application/json".*\.js"></script>(?=</body></html>$)~', '', $html),
        );
    }

    public static function pagesWithNothingToServe()
    {
        $with = fn ($attribute) => str_replace('<form', "<form $attribute", self::FORM);

        return [
            'no form' => ['<p>Hello.</p>'],
            'a search' => ['<form action="/guests"><input name="name"></form>'],
            'a button alone' => ['<form method="post" action="/guests">@csrf <button>Go</button></form>'],
            'a route with no rules' => ['<form method="post" action="/draft"><input name="name"></form>'],
            'another site' => ['<form method="post" action="https://example.org/guests"><input name="name"></form>'],
            'fields with no rules' => [self::form('remark')],
            'off' => [$with('data-validated="off"')],
            'Parsley' => [$with('data-parsley-validate')],
            'Livewire' => [$with('wire:submit="save"')],
            'Inertia' => ['<div id="app" data-page="{}">' . self::FORM . '</div>'],
            'the tag' => ['<x-validated-form :server="[\'name\']">' . self::FORM . '</x-validated-form>'],
            'an element in the form' => [str_replace('<input', '<validated-form></validated-form><input', self::FORM)],
            'a download' => [self::FORM, ['Content-Disposition' => 'attachment']],
            'plain text' => [self::FORM, ['Content-Type' => 'text/plain']],
        ];
    }

    /** @dataProvider pagesWithNothingToServe */
    public function testItAddsNoByte($blade, $headers = [])
    {
        $this->assertDoesNotMatchRegularExpression('/<script/', $this->served($blade, ['headers' => $headers]));
    }

    public function testItLeavesAnswersToScriptsAlone()
    {
        $uri = '/served?' . http_build_query(['blade' => self::FORM]);
        $headers = ['X_REQUESTED_WITH' => 'XMLHttpRequest', 'X_LIVEWIRE' => '', 'X_INERTIA' => 'true'];
        foreach ($headers as $name => $value) {
            $this->assertNull(self::blockIn($this->request('GET', $uri, [], ["HTTP_$name" => $value])->getContent()));
        }
        $page = '<html>' . self::FORM;
        foreach ([response()->json($page), response()->stream(fn () => print($page))] as $response) {
            $content = $response->getContent();
            $this->assertSame($content, (new ValidateForms())->handle(request(), fn () => $response)->getContent());
        }
    }

    public function testItKeepsPossibleSecretsOut()
    {
        $html = $this->served(self::form('name', 'email', 'invite', 'code', 'word'));
        $this->assertDoesNotMatchRegularExpression('/SESAME|is_admin|remote/', $html);
        $this->assertSame(
            self::NAME + [
                'email' => ['nullable', 'email', 'server'],
                'invite' => ['nullable', 'string', 'server'],
                'code' => ['nullable', 'string', 'server'],
                'word' => ['server'],
            ],
            self::blockIn($html)['definitions'][0]['rules'],
        );
    }

    public function testTheConfigurationNamesRoutesByNameOrPath()
    {
        $rules = fn ($query = []) =>
            self::blockIn($this->served(self::form('name', 'email'), $query))['definitions'][0]['rules'] ?? null;
        foreach (['guests.*', '/guests'] as $route) {
            $this->configure(['server' => [$route => ['name'], 'other' => ['email']]]);
            $this->assertSame(['name' => ['server'], 'email' => ['nullable', 'email', 'server']], $rules());
            $this->assertStringStartsWith('remote:', $rules(['live' => [$route]])['email'][2]);
        }
        $this->configure(['except' => ['serv*']]);
        $this->assertNull($rules());
    }

    public function testFormsOfOneRouteShareAReading()
    {
        $one = $this->request('GET', '/guest-rows?count=1');
        $many = $this->request('GET', '/guest-rows?count=200');
        $block = self::blockIn($many->getContent());
        $this->assertSame([1, 200], [count($block['definitions']), count($block['forms'])]);
        $this->assertSame($one->headers->get('X-Queries'), $many->headers->get('X-Queries'));
    }

    public function testFormsWhoseRulesDifferDoNot()
    {
        $form = fn ($kind) =>
            "<form method=post action=/inline-kinds/$kind/items/1>@method('PUT')<input name=name></form>";
        $rules = array_column(self::blockIn($this->served($form('short') . $form('long')))['definitions'], 'rules');
        $this->assertSame([['name' => ['max:9']], ['name' => ['max:99']]], $rules);
    }

    public function testAFaultIsReportedAndThePageSentAsItWas()
    {
        $reported = [];
        $this->setUpApp = function ($app) use (&$reported) {
            config(['validated-form.middleware.server' => ['guests' => [1.5]]]);
            $app['log']->listen(function ($entry) use (&$reported) {
                $reported[] = $entry->message;
            });
        };
        $this->assertStringEndsWith(self::FORM . '</body></html>', $this->served(self::FORM));
        $this->assertStringContainsString('takes the names of fields', $reported[0]);
    }

    public static function rows()
    {
        $put = '<input type=hidden name=_method value=PUT>';

        return [
            'a query' => [fn ($id) => self::formTo("/sums/1?signature=$id")],
            'a relative address' => [fn ($id) => self::formTo("guests/$id", $put)],
        ];
    }

    /** @dataProvider rows */
    public function testRowsShareAReadingHoweverTheirAddressIsWritten($row)
    {
        $many = $this->draw(implode(array_map($row, range(1, 200))));
        $this->assertSame([200, $this->draw($row(1))['queries']], [count($many['forms']), $many['queries']]);
    }

    public function testAFieldThatTheQueryGivesTellsFormsApart()
    {
        $drawn = $this->draw(self::formTo('/guests?page=1') . self::formTo('/guests?name=Jo'));
        $this->assertSame(['POST /guests?page=1'], array_keys($drawn['forms']));
    }

    public function testRowsThatCannotShareAReadingAreLeftAfterAPageOfThem()
    {
        $row = fn ($id) => self::formTo("/sums/1?row=$id", "<input name=note_$id>");
        $drawn = $this->draw(implode(array_map($row, range(1, 200))) . self::FORM);
        $this->assertSame([22, 21], [count($drawn['forms']), $drawn['queries']]);
        $this->assertArrayHasKey('POST /guests', $drawn['forms']);
    }

    public function testARouteWithNoRulesIsReadOnce()
    {
        $row = fn ($slug) => self::formTo("/unchecked/$slug");
        $this->assertSame(1, $this->draw(implode(array_map($row, range('a', 'z'))))['queries']);
    }

    public function testAPageOfVeryManyControlsIsLeftAlone()
    {
        $this->assertSame([], $this->draw(self::FORM . str_repeat('<input type=checkbox>', 10_000))['forms']);
    }

    public function testAnAddressThatLeadsNowhereCostsOnlyItsFormAndIsNoNews()
    {
        $elsewhere = ['https://news.example.org/join', 'https://{{ host }}/a', 'http://', 'http://a:b/'];
        $actions = [...$elsewhere, '/sums/:id', '/step1', 'javascript:void(0)'];
        $trust = fn () => Request::setTrustedHosts(['^localhost$']);
        try {
            foreach ($actions as $action) {
                $drawn = $this->draw(self::formTo($action) . self::FORM, $trust);
                $this->assertSame([['POST /guests'], []], [array_keys($drawn['forms']), $drawn['log']], $action);
            }
        } finally {
            Request::setTrustedHosts([]);
        }
    }

    public function testErrorsGoToAFormOnlyIfNoOtherCanHaveBeenPosted()
    {
        $refuse = function () {
            session(['validated-form-kit.post' => ['from' => url('/drawn'), 'to' => 'POST guests']]);
            view()->share('errors', (new ViewErrorBag())->put('default', new MessageBag(['name' => 'No.'])));
        };
        $errors = fn ($html) => array_column(array_column($this->draw($html, $refuse)['forms'], 1), 'errors');
        $others = self::formTo('http://') . self::formTo('/sums/1');
        $this->assertSame([['name' => ['No.']]], $errors($others . self::FORM));
        $this->assertSame([], $errors(self::FORM . self::FORM));
        $this->assertSame([], $errors(self::formTo('/guests?table=1') . self::formTo('/guests?table=2')));
    }

    public function testDrawingUsesUpNothingOfTheSession()
    {
        $drawn = $this->draw(self::formTo('/sums/1'), fn () => session(['sum' => 7]));
        $this->assertSame([1, 7], [count($drawn['forms']), $drawn['session']['sum'] ?? null]);
    }

    public function testThePageIsSentThoughTheLogCannotBeWritten()
    {
        $drawn = $this->draw(self::FORM, function () {
            config(['validated-form.middleware.server' => ['guests' => [1.5]]]);
            app('log')->listen(fn () => throw new RuntimeException('The log is read-only.'));
        });
        $this->assertSame([], $drawn['forms']);
    }

    public function testItHoldsNothingFromOneRequestToTheNext()
    {
        $this->page('/version');
        $middleware = new ValidateForms();
        $draw = fn () => $middleware->handle(Request::create('/'), fn () => response('<html>' . self::FORM));
        $this->assertSame(self::NAME, self::blockIn($draw()->getContent())['definitions'][0]['rules']);
        Route::post('/guests', fn (Request $request) => $request->validate(['name' => 'min:2']));
        $this->assertSame(['name' => ['min:2']], self::blockIn($draw()->getContent())['definitions'][0]['rules']);
    }

    public function testAnApplicationsTestsStillSeeTheView()
    {
        $view = $this->request('GET', '/served?' . http_build_query(['blade' => self::FORM]))->original;
        $this->assertStringEndsWith('.blade.php', $view->getPath());
    }

    public function testTheScriptsRouteServesItsFolderAlone()
    {
        preg_match('~src="(.*)/validated-form.js"~', $this->served('@validatedFormScript'), $found);
        $script = $this->request('GET', "$found[1]/validated-form.js");
        $this->assertTrue($script->isOk() && $script->isImmutable() && ! $script->headers->getCookies());
        $this->assertFalse($this->request('GET', '/validated-form/script/old/validated-form.js')->isImmutable());
        foreach (['../index.js', '..%2Findex.js', '..%5Cindex.js', 'validated-form.js%00', 'none.js', '..'] as $file) {
            $this->assertSame(404, $this->request('GET', "$found[1]/$file")->getStatusCode(), $file);
        }
    }

    public function testTheScriptComesWithTheCatalogOfTheApplicationsLanguage()
    {
        foreach (['pt_BR' => 'pt-BR', 'es' => 'es', 'en' => null, 'fi' => null] as $locale => $tag) {
            $this->setUpApp = fn ($app) => $app->setLocale($locale);
            $isLoaded = preg_match('~src="([^"]*/locale-[^"]*)"~', $this->served(self::FORM), $found);
            $script = $isLoaded ? $this->request('GET', $found[1])->getContent() : '';
            $this->assertSame($tag, preg_match('/defineLocale\("(.*?)"/', $script, $named) ? $named[1] : null);
        }
    }

    public function testTheScriptTakesTheApplicationsNonce()
    {
        $this->setUpApp = fn ($app) => method_exists(Vite::class, 'useCspNonce')
            ? $app->make(Vite::class)->useCspNonce('abc123')
            : $app->instance('csp-nonce', 'abc123');
        $this->assertSame(2, substr_count($this->served('@validatedFormScript ' . self::FORM), 'nonce="abc123"'));
    }

    public function testTheScriptTakesTheNonceOfThePagesOwn()
    {
        $html = $this->served('<script nonce="abc123"></script>' . self::FORM);
        $this->assertStringContainsString('validate-forms.js" nonce="abc123"', $html);
    }

    public function testTheScriptFollowsASubFolder()
    {
        $server = ['SCRIPT_NAME' => '/shop/index.php', 'SCRIPT_FILENAME' => '/var/www/index.php'];
        $query = http_build_query(['blade' => str_replace('/guests', '/shop/guests', self::FORM)]);
        $html = $this->request('GET', "/shop/served?$query", [], $server)->getContent();
        $this->assertSame('POST /shop/guests', self::blockIn($html)['forms']['POST /shop/guests'][1]['rules-for']);
        $this->assertSame(1, preg_match('~src="(/shop/validated-form/[^"]+)"~', $html, $found));
        $this->assertTrue($this->request('GET', $found[1], [], $server)->isOk());
    }

    public function testACheckKeepsItsNameWhenTheFormIsDrawnAgain()
    {
        $this->page('/version');
        Carbon::setTestNow('2031-03-14 12:00:05');
        $first = FormProps::for('/guests', live: true)['rules']['email'];
        Carbon::setTestNow('2031-03-14 12:00:55');
        $second = FormProps::for('/guests', live: true)['rules']['email'];
        Carbon::setTestNow();
        $this->assertStringStartsWith('remote:', $first[2]);
        $this->assertSame($first, $second);
    }

    public function testFormPropsAreTheElementsProperties()
    {
        $props = $this->json('/props');
        $this->assertSame(self::NAME['name'], $props['rules']['name']);
        $this->assertSame(['server'], $props['rules']['invite']);
        $this->assertStringStartsWith('remote:', $props['rules']['email'][2]);
        $this->assertSame(
            ['strictBlanks' => true, 'endpoint' => '/validated-form/lookup', 'timeZone' => 'Europe/Oslo'],
            array_intersect_key($props, array_flip(['strictBlanks', 'endpoint', 'timeZone', 'rulesFor'])),
        );
    }
}
