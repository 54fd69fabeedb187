<?php

// Mounts the demo's controller in Laravel's router and database layer, as Debian packages them.
foreach (['Container', 'Events', 'Database', 'Http', 'Routing'] as $component) {
    require "Illuminate/$component/autoload.php";
}
require __DIR__ . '/../../demo/laravel/LookupController.php';

$container = new Illuminate\Container\Container();
$database = new Illuminate\Database\Capsule\Manager();
$database->addConnection(['driver' => 'sqlite', 'database' => getenv('DATABASE_FILE')]);
$container->instance(Illuminate\Database\ConnectionInterface::class, $database->getConnection());

$request = Illuminate\Http\Request::capture();
$container->instance(Illuminate\Http\Request::class, $request);
$router = new Illuminate\Routing\Router(new Illuminate\Events\Dispatcher($container), $container);
$router->post('/lookup', App\Http\Controllers\LookupController::class);

try {
    $router->dispatch($request)->send();
} catch (Symfony\Component\HttpKernel\Exception\HttpException $error) {
    http_response_code($error->getStatusCode());
}
