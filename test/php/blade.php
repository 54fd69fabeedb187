<?php

// Runs the guide's controller lines and its Blade view, given as JSON, among stand-ins for the application.
require 'Illuminate/View/autoload.php';
require 'Illuminate/Filesystem/autoload.php';

class Conditional {}
class_alias(Conditional::class, 'Illuminate\Validation\ConditionalRules');

class FormRequest
{
    public function rules()
    {
        $text = new class { public function __toString() { return 'not_in:"O\'Neil"'; } };
        $narrowed = new class {
            public function __toString() { return 'unique:users'; }
            public function queryCallbacks() { return [fn () => true]; }
        };

        return [
            'fullname' => 'required|array',
            'fullname.*' => ['required', fn () => true, $text, $narrowed],
            'note' => fn () => true,
            'alone' => $text,
            'captcha' => new class { private $key = 'secret'; },
            'born' => [new Conditional, 'date'],
        ];
    }
}
class_alias(FormRequest::class, 'App\StorePeopleRequest');

function config() { return 'Europe/Paris'; }
function trans() { return ['not_in' => 'Pas « :input » & c\'est <tout>.', 'custom' => [], 'attributes' => []]; }
function old() { return [2 => "O'Neil", 5 => 'Ann']; }
function csrf_field() { return '<input type="hidden" name="_token" value="t">'; }

$errors = new Illuminate\Support\MessageBag(['fullname.5' => ["L'autre."]]);
$__env = new class { use Illuminate\View\Concerns\ManagesLoops; };
[$lines, $view, $file] = json_decode($argv[1]);
$compiler = new Illuminate\View\Compilers\BladeCompiler(new Illuminate\Filesystem\Filesystem, sys_get_temp_dir());
file_put_contents($file, "<?php namespace App; $lines ?>".$compiler->compileString($view));
require $file;
