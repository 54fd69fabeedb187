<?php

namespace Tests;

use Closure;
use Illuminate\Contracts\Http\Kernel;
use Illuminate\Foundation\Http\Middleware\VerifyCsrfToken;
use Illuminate\Http\Request;
use Illuminate\Support\Arr;
use Monolog\Handler\NullHandler;
use PHPUnit\Framework\TestCase;
use Symfony\Component\HttpFoundation\Response;

/** Each request is answered by a new application, as under PHP-FPM. */
abstract class AppCase extends TestCase
{
    protected const PASSES = ['status' => 200, 'isSent' => true];
    protected const STOPPED = ['status' => 422, 'isSent' => false];
    protected const LEFT = ['status' => 422, 'isSent' => true];

    /** What a test adds to each application, as its providers and routes would. */
    protected ?Closure $setUpApp = null;

    protected function request($method, $uri, $input = [], $server = []): Response
    {
        $app = require getenv('EXAMPLE_FOLDER') . '/bootstrap/app.php';
        $request = Request::create($uri, $method, $input, [], [], $server);
        $app->instance('request', $request);
        $app->instance(VerifyCsrfToken::class, new class {
            public function handle($request, $next)
            {
                return $next($request);
            }
        });
        $kernel = $app->make(Kernel::class);
        $kernel->bootstrap();
        config(['logging.default' => 'none']);
        config(['logging.channels.none' => ['driver' => 'monolog', 'handler' => NullHandler::class]]);
        $this->setUpApp?->__invoke($app);
        $_POST = $input;

        return $kernel->handle($request);
    }

    protected function tearDown(): void
    {
        $_POST = [];
    }

    protected function page($uri): string
    {
        $response = $this->request('GET', $uri);
        $this->assertSame(200, $response->getStatusCode(), (string) $response->exception);

        return $response->getContent();
    }

    protected function json($uri)
    {
        return json_decode($this->page($uri), true);
    }

    protected static function rulesIn($html): array
    {
        return preg_match('/ rules="([^"]*)"/', $html, $found) ? json_decode(html_entity_decode($found[1]), true) : [];
    }

    /** What the real server answers, and whether the rules that the page got would let the form go. */
    protected function outcomeOf($html, $action, $entries): array
    {
        parse_str(http_build_query($entries), $input);
        $status = $this->request('POST', $action, $input, ['HTTP_ACCEPT' => 'application/json'])->getStatusCode();
        $rules = collect(self::rulesIn($html))
            ->filter(fn ($rules, $path) => array_key_exists(strtok($path, '.'), $input))
            ->map(fn ($rules) => preg_grep('/^server$|^remote:/', $rules, PREG_GREP_INVERT));
        $data = [];
        foreach (Arr::dot($input) as $path => $value) {
            Arr::set($data, $path, trim($value) === '' ? null : trim($value));
        }

        return ['status' => $status, 'isSent' => validator($data, $rules->all())->passes()];
    }

    /** By name: an input that is accepted, and changes to it with what comes of each. Null takes a field out. */
    protected static function casesOf($table): iterable
    {
        foreach ($table as $names => $cases) {
            foreach (explode(' ', $names) as $name) {
                yield $name => [$name, array_shift($cases), $cases];
                $cases = $table[$names];
            }
        }
    }

    protected function assertOutcomes($html, $action, $accepted, $changes): void
    {
        foreach ([[[], self::PASSES], ...$changes] as [$change, $outcome]) {
            $this->assertSame($outcome, $this->outcomeOf($html, $action, $change + $accepted), json_encode($change));
        }
    }
}
