<?php

declare(strict_types=1);

namespace ValidatedFormKit\Console;

use Illuminate\Console\Command;
use Illuminate\Routing\Route;
use Illuminate\Routing\Router;
use Symfony\Component\Console\Formatter\OutputFormatter;
use Throwable;
use ValidatedFormKit\Export\Exposure;
use ValidatedFormKit\Export\Fate;
use ValidatedFormKit\Export\RouteRules;
use ValidatedFormKit\Export\RuleNames;
use ValidatedFormKit\Live\LookupController;
use ValidatedFormKit\Reason;
use ValidatedFormKit\Routing\Destination;
use ValidatedFormKit\Unreadable;

/**
 * Tells a form's author what each writing route gives a page, and why not more.
 *
 * @internal
 */
final class InspectCommand extends Command
{
    private const WRITING = ['POST', 'PUT', 'PATCH', 'DELETE'];

    /** @var string */
    protected $signature = 'validated-form:inspect {uri? : A route as route:list shows it, or a path that it takes}';

    /** @var string */
    protected $description = 'Show which rules of each route are instant, can be live, or wait for the post';

    /** @var array<string, int> */
    private array $totals = ['read' => 0, 'unreadable' => 0, 'none' => 0, 'instant' => 0, 'live' => 0, 'post' => 0];

    public function handle(Router $router): int
    {
        $uri = $this->argument('uri');
        $routes = array_filter(
            $router->getRoutes()->getRoutes(),
            fn (Route $route) => self::methodOf($route) && $route->getName() !== LookupController::ROUTE,
        );
        $routes = $uri === null ? $routes : self::routesAt($uri, $routes);
        if (! $routes) {
            $this->error($uri === null ? 'No route takes a post.' : "No route takes a post at \"$uri\".");

            return self::FAILURE;
        }
        StandIns::signIn($this->laravel);
        array_map($this->inspect(...), $routes);
        $this->line(vsprintf(
            "Routes: %d with rules, %d whose rules cannot be read, %d not seen to validate.\n" .
                'Rules: %d instant, %d can be live, %d wait for the post.',
            $this->totals,
        ));

        return self::SUCCESS;
    }

    /**
     * @param array<Route> $routes
     * @return array<Route>
     */
    private static function routesAt(string $uri, array $routes): array
    {
        $path = '/' . trim(preg_replace('~^https?://[^/]+|\?[^{}]*$~', '', $uri), '/');
        $isNamed = fn (Route $route) => '/' . trim($route->uri(), '/') === $path;
        $takesPath = fn (Route $route) => preg_match($route->toSymfonyRoute()->compile()->getRegex(), $path);

        return array_filter($routes, $isNamed) ?: array_filter($routes, $takesPath);
    }

    private static function methodOf(Route $route): ?string
    {
        return current(array_intersect(self::WRITING, $route->methods())) ?: null;
    }

    private function inspect(Route $route): void
    {
        $method = self::methodOf($route);
        $this->line('<info>' . OutputFormatter::escape("$method /" . ltrim($route->uri(), '/')) . '</info>');
        try {
            $destination = Destination::rehearsing($this->laravel, $route, $method, StandIns::parametersOf($route));
            $formRequest = $destination->formRequestClass();
            $rules = RouteRules::read($this->laravel, $destination, $formRequest, Exposure::plain());
            $this->totals[$rules ? 'read' : 'none']++;
            $lines = $rules ? $this->describe($rules) : ['It is not seen to validate.'];
        } catch (Throwable $error) {
            $this->totals['unreadable']++;
            $lines = ['All rules wait for the post: ' . self::reasonOf($error)];
        }
        foreach ([...$lines, ''] as $line) {
            $this->line(OutputFormatter::escape(rtrim("  $line")));
        }
    }

    private static function reasonOf(Throwable $error): Reason
    {
        if ($error instanceof Unreadable) {
            return $error->reason;
        }
        $frames = [['file' => $error->getFile(), 'line' => $error->getLine()], ...$error->getTrace()];
        $own = collect($frames)->first(fn (array $frame) => str_starts_with($frame['file'] ?? '', app_path()));

        return new Reason("reading them threw \"{$error->getMessage()}\"", $own['file'] ?? null, $own['line'] ?? null);
    }

    /** @return list<string> */
    private function describe(RouteRules $rules): array
    {
        $lines = ["From {$rules->validation->origin}"];
        $width = max([0, ...array_map(fn ($path) => mb_strlen("$path"), array_keys($rules->fates->byField))]);
        foreach ($rules->fates->byField as $path => $fates) {
            $groups = [];
            foreach ($fates as $fate) {
                $kind = self::kindOf($fate);
                $this->totals[$kind]++;
                $groups[$kind][(string) $fate->waits][] = $fate->name === RuleNames::SERVER ? 'a rule' : $fate->name;
            }
            ksort($groups);
            foreach ($groups as $kind => $byReason) {
                foreach ($byReason as $reason => $names) {
                    $text = implode(', ', $names) . ($reason ? ": $reason" : '');
                    $lines[] = sprintf('%s  %-7s  %s', str_pad("$path", $width), $kind, $text);
                    $path = '';
                }
            }
        }
        if ($rules->validation->varying->isAll && ! $rules->fates->byField) {
            $lines[] = 'All rules wait for the post: ' . $rules->validation->varying->reasonFor('*');
        }

        return $lines;
    }

    private static function kindOf(Fate $fate): string
    {
        return $fate->lookup ? 'live' : ($fate->waits && ! $fate->inPage ? 'post' : 'instant');
    }
}
