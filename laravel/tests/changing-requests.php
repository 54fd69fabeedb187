<?php

// Form requests whose input, settings or validator are changed outside `rules()`.

namespace Cases;

use Illuminate\Contracts\Validation\Validator;
use Illuminate\Foundation\Http\FormRequest;
use Illuminate\Support\Str;
use Illuminate\Validation\ValidationException;

class Priced extends FormRequest
{
    public function rules()
    {
        return ['title' => 'required', 'price' => 'numeric'];
    }
}

class MergedTwice extends FormRequest
{
    protected function prepareForValidation()
    {
        $this->merge(['status' => 'new'])->merge(['price' => 1]);
    }

    public function rules()
    {
        return ['title' => 'required', 'price' => 'numeric'];
    }
}

class KeptBag extends FormRequest
{
    protected function prepareForValidation()
    {
        $bag = $this->request;
        $bag->set('price', 1);
    }

    public function rules()
    {
        return ['title' => 'required', 'price' => 'numeric'];
    }
}

class CalledByName extends FormRequest
{
    protected function prepareForValidation()
    {
        foreach (['setPrice'] as $step) {
            $this->{$step}();
        }
    }

    private function setPrice()
    {
        $this->merge(['price' => 1]);
    }

    public function rules()
    {
        return ['title' => 'required', 'price' => 'numeric'];
    }
}

class PricedByHelper extends Priced
{
}

class PricedByInvoke extends Priced
{
}

class PricesInHelper
{
    public function handle($request, $next)
    {
        $this->price(1, $request);

        return $next($request);
    }

    private function price($price, $post)
    {
        $post->merge(['price' => $price]);
    }
}

class PricesWhenInvoked
{
    public function __invoke($request, $next)
    {
        $request->merge(['price' => 1]);

        return $next($request);
    }
}

class SetsPlan
{
    public function handle($request, $next)
    {
        $request->attributes->set('plan', 'large');
        config(['shop.max' => 100]);

        return $next($request);
    }
}

class Planned extends FormRequest
{
    public function rules()
    {
        return [
            'qty' => 'integer|max:' . config('shop.max', 5),
            'seats' => $this->attributes->has('plan') ? 'integer' : 'integer|max:5',
        ];
    }
}

class FailsSometimes extends FormRequest
{
    protected function failedValidation(Validator $validator)
    {
        if (! $this->draft) {
            parent::failedValidation($validator);
        }
    }

    public function rules()
    {
        return ['title' => 'required'];
    }
}

class FailsUnlessReturned extends FormRequest
{
    protected function failedValidation(Validator $validator)
    {
        if ($this->draft) {
            return;
        }
        throw new ValidationException($validator);
    }

    public function rules()
    {
        return ['title' => 'required'];
    }
}

class FailsEitherWay extends FormRequest
{
    protected function failedValidation(Validator $validator)
    {
        if ($this->draft) {
            throw new ValidationException($validator);
        } else {
            parent::failedValidation($validator);
        }
    }

    public function rules()
    {
        return ['title' => 'required'];
    }
}

class MadeBoolean extends FormRequest
{
    public function rules()
    {
        return ['ok' => 'required', 'why' => 'required_unless:ok,true', 'title' => 'required'];
    }

    public function withValidator($validator)
    {
        $validator->sometimes('ok', 'boolean', fn () => true);
    }
}

class Worded extends FormRequest
{
    public function rules()
    {
        return ['level' => 'in:1,2', 'title' => 'required', 'name' => 'required'];
    }

    public function messages()
    {
        return ['level.in' => 'One of :values.', 'title.required' => Str::of('A title, please.')];
    }

    public function withValidator($validator)
    {
        $validator->setAttributeNames(['name' => 'firm\'s name']);
        $validator->setCustomMessages(['name.required' => 'Give the :attribute.']);
    }
}
