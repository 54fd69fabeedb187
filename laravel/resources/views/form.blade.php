<validated-form {!! $elementAttributes($attributes, $slot) !!}>
    <form {!! $formAttributes($attributes, $slot) !!}>
        @foreach ($hiddenInputs() as $name => $value)
            <input type="hidden" name="{{ $name }}" value="{{ $value }}" autocomplete="off">
        @endforeach
        {!! $slotHtml($slot) !!}
    </form>
</validated-form>
