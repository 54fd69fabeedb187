<script src="/validated-form.min.js"></script>
<x-validated-form action="/inline" :request="Example\StorePeopleRequest::class"></x-validated-form>
<x-validated-form action="/unwatched"></x-validated-form>
<x-validated-form action="/nowhere"></x-validated-form>
<x-validated-form action="/bound/999" method="put"></x-validated-form>
<x-validated-form action="https://example.com/people"></x-validated-form>
