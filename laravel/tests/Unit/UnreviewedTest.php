<?php

namespace Tests;

use ValidatedFormKit\ValidateForms;

/** Under the middleware, however a rule comes by a value from the configuration or a list, the page does not. */
class UnreviewedTest extends CodeCase
{
    public static function bodies()
    {
        return array_map(fn ($rule) => ["return ['a' => ['required', $rule], 'b' => 'required'];"], [
            'config()' => '"size:" . config("secret.length")',
            'its facade' => '"size:" . \Illuminate\Support\Facades\Config::get("secret.length")',
            'its service' => '"size:" . app("config")->get("secret.length")',
            'its service as an array' => '"size:" . app("config")["secret.length"]',
            'a key of a section' => '"size:" . config("secret")["length"]',
            'a sum' => '"size:" . (config("secret.length") + 1)',
            'a collection' => '"size:" . collect(config("secret"))->first()',
            'a callback' => '"size:" . collect([1])->map(fn () => config("secret.length"))->first()',
            'a function' => 'sprintf("size:%d", config("secret.length"))',
            'a whole rule' => 'config("secret.rule")',
            'a builder' => '\Illuminate\Validation\Rules\Password::min(config("secret.length"))',
            'Rule::in' => 'Rule::in(["sesame"])',
            'a prefix' => '"starts_with:sesame"',
            'a condition' => '"prohibited_unless:b,sesame"',
            'keys' => '"array:sesame"',
        ]);
    }

    /** @dataProvider bodies */
    public function testAsAFormRequest($body)
    {
        $this->check("class Given extends FormRequest { public function rules() { $body } }
            class Action { public function __invoke(Given \$request) {} }");
    }

    /** @dataProvider bodies */
    public function testAsAController($body)
    {
        $this->check("class Action { public function __invoke(Request \$r) { \$r->validate(\$this->rules()); }
            private function rules() { $body } }");
    }

    private function check($code)
    {
        $this->pageFor($code, fn () => config(['secret' => ['length' => 7070, 'rule' => 'regex:/sesame/']]));
        $page = response('<html><form method="post" action="/code/1"><input name="a"><input name="b"></form>');
        $html = (new ValidateForms())->handle(request(), fn () => $page)->getContent();
        $this->assertStringContainsString('"b":["required"]', $html);
        $this->assertDoesNotMatchRegularExpression('/sesame|707[01]/', strstr($html, '"lang"', true));
    }
}
