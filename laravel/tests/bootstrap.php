<?php

// A copy of the example application, with the tests' routes and with no need of Composer.

use Illuminate\Filesystem\Filesystem;

if (getenv('LARAVEL_APP')) {
    // It goes last, since the application may have another PHPUnit than the one that is running.
    $loader = require getenv('LARAVEL_APP') . '/vendor/autoload.php';
    $loader->unregister();
    $loader->register(prepend: false);
} else {
    require_once 'Illuminate/autoload.php';
    require_once 'PhpParser/autoload.php';
}

$folder = realpath(sys_get_temp_dir()) . '/laravel-tests-' . getmypid();
$files = new Filesystem();
$files->copyDirectory(__DIR__ . '/../example', $folder);
$files->copyDirectory(__DIR__, "$folder/tests");
foreach (['bootstrap/cache', 'storage/sessions', 'storage/views', 'vendor/composer'] as $name) {
    mkdir("$folder/$name", recursive: true);
}
copy(__DIR__ . '/routes.php', "$folder/routes/tests.php");
copy(__DIR__ . '/../../demo/laravel/LookupController.php', "$folder/LookupController.php");
$package = json_decode(file_get_contents(__DIR__ . '/../../composer.json'), true);
file_put_contents("$folder/vendor/composer/installed.json", json_encode([$package]));
array_map(touch(...), ["$folder/storage/example.sqlite", "$folder/vendor/autoload.php"]);
putenv("EXAMPLE_FOLDER=$folder");
putenv('APP_KEY=base64:' . base64_encode(random_bytes(32)));
register_shutdown_function(fn () => $files->deleteDirectory($folder));

spl_autoload_register(function ($class) use ($folder) {
    $roots = ['ValidatedFormKit' => __DIR__ . '/../src', 'Example' => "$folder/app", 'Tests' => __DIR__ . '/Unit'];
    [$namespace, $rest] = explode('\\', $class, 2) + [1 => ''];
    if (isset($roots[$namespace]) && is_file($file = "$roots[$namespace]/" . strtr($rest, '\\', '/') . '.php')) {
        require $file;
    }
});
