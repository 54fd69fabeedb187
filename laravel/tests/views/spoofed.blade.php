<script src="/validated-form.min.js"></script>
<x-validated-form action="/plain">@method('PUT')</x-validated-form>
<x-validated-form action="/plain"><!-- @method('PUT') --></x-validated-form>
<x-validated-form action="/plain"><select name="_method"><option>POST<option>PUT</select></x-validated-form>
