<?php

namespace Tests;

use Illuminate\Contracts\Console\Kernel;
use Illuminate\Support\Facades\Route;

class InspectTest extends CodeCase
{
    public function testAFormRequestIsGivenTheStandInForItsUser()
    {
        $namespace = self::load('
            class Given extends FormRequest { public function rules() {
                return ["email" => ["required", Rule::unique("users")->ignore($this->user()->id)]]; } }
            class Action { public function __invoke(Given $request) {} }');
        $app = require getenv('EXAMPLE_FOLDER') . '/bootstrap/app.php';
        $artisan = $app->make(Kernel::class);
        $artisan->bootstrap();
        Route::put('/account', "$namespace\Action")->middleware('web');
        $artisan->call('validated-form:inspect', ['uri' => 'account']);
        $this->assertStringContainsString('Rules: 1 instant, 1 can be live, 0 wait', $artisan->output());
    }
}
