from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.views import LoginView, LogoutView
from django.urls import path

from . import routes
from .forms.people import SignInForm
from .models import Composite, PlateSeries, Shift, Table
from .views import catalogue, customers, jobs, people, plant, plate_series, production, truss_editor, trusses

FOR_SHOP = {"for_shop": True}
sign_in = LoginView.as_view(template_name="shop/sign_in.html", form_class=SignInForm, redirect_authenticated_user=True)

urlpatterns = [
    path("", jobs.home, name="home"),
    path("sign-in/", sign_in, name="sign-in"),
    path("sign-out/", login_not_required(LogoutView.as_view()), name="sign-out"),
    path("jobs/", jobs.job_list, name="jobs"),
    path("jobs/new/", jobs.job_form, name="job-new"),
    path("jobs/<int:pk>/", jobs.job_page, name="job"),
    path("jobs/<int:pk>/edit/", jobs.job_form, name="job-edit"),
    path("jobs/<int:pk>/release/", production.job_release, name="job-release"),
    path("jobs/<int:pk>/redesign/", catalogue.job_redesign, name="job-redesign"),
    path("jobs/<int:pk>/runs/new/", production.new_runs, name="runs-new"),
    path("jobs/<int:pk>/trusses/new/", truss_editor.new_truss, name="truss-new"),
    path("jobs/<int:pk>/trusses/preview/", truss_editor.preview, name="truss-preview"),
    path("trusses/<int:pk>/", trusses.truss_page, name="truss"),
    path("trusses/<int:pk>/edit/", truss_editor.edit_truss, name="truss-edit"),
    path("trusses/<int:pk>/redesign/", trusses.truss_redesign, name="truss-redesign"),
    path("trusses/<int:pk>/adopt/", trusses.truss_adopt, name="truss-adopt"),
    path("trusses/<int:pk>/remove/", trusses.truss_remove, name="truss-remove"),
    path("trusses/<int:pk>/drawing.pdf", trusses.truss_drawing, name="truss-drawing"),
    path("trusses/<int:pk>/shop.pdf", trusses.truss_drawing, FOR_SHOP, name="truss-shop-drawing"),
    path("trusses/<int:pk>/result.json", trusses.truss_result, name="truss-result"),
    path("revisions/<int:pk>/", production.revision_page, name="revision"),
    path("revisions/<int:pk>/drawing.pdf", production.revision_drawing, name="revision-drawing"),
    path("revisions/<int:pk>/shop.pdf", production.revision_drawing, FOR_SHOP, name="revision-shop-drawing"),
    path("runs/<int:pk>/remove/", production.run_remove, name="run-remove"),
    path("plant/", plant.plant_page, name="plant"),
    path("plant/tables/new/", plant.table_or_shift_form, {"model": Table}, name="table-new"),
    path("plant/tables/<int:pk>/", plant.table_or_shift_form, {"model": Table}, name="table-edit"),
    path("plant/shifts/new/", plant.table_or_shift_form, {"model": Shift}, name="shift-new"),
    path("plant/shifts/<int:pk>/", plant.table_or_shift_form, {"model": Shift}, name="shift-edit"),
    path("catalogue/", catalogue.catalogue_page, name="catalogue"),
    path("catalogue/stock/", catalogue.stock_form, name="stock-edit"),
    path("catalogue/composites/new/", catalogue.composite_form, name="composite-new"),
    path("catalogue/composites/<int:pk>/", catalogue.composite_page, name="composite"),
    path("catalogue/composites/<int:pk>/edit/", catalogue.composite_form, name="composite-edit"),
    path("catalogue/composites/<int:pk>/remove/", catalogue.entry_remove, {"model": Composite}, "composite-remove"),
    path("catalogue/plates/new/", plate_series.series_form, name="series-new"),
    path("catalogue/plates/derive/", plate_series.derive_page, name="series-derive"),
    path("catalogue/plates/<int:pk>/", plate_series.series_page, name="series"),
    path("catalogue/plates/<int:pk>/edit/", plate_series.series_form, name="series-edit"),
    path("catalogue/plates/<int:pk>/confirm/", plate_series.series_confirm, name="series-confirm"),
    path("catalogue/plates/<int:pk>/withdraw/", plate_series.series_withdraw, name="series-withdraw"),
    path("catalogue/plates/<int:pk>/default/", plate_series.series_make_default, name="series-default"),
    path("catalogue/plates/<int:pk>/remove/", catalogue.entry_remove, {"model": PlateSeries}, "series-remove"),
    path("customers/", customers.customer_list, name="customers"),
    path("customers/new/", customers.customer_form, name="customer-new"),
    path("customers/<int:pk>/", customers.customer_page, name="customer"),
    path("customers/<int:pk>/edit/", customers.customer_form, name="customer-edit"),
    path("customers/<int:pk>/remove/", customers.customer_remove, name="customer-remove"),
    path("people/", people.people_list, name="people"),
    path("people/new/", people.person_form, name="person-new"),
    path("people/<int:pk>/", people.person_form, name="person-edit"),
    path("account/", people.account, name="account"),
    path("account/password/", people.change_password, name="password-change"),
    path("account/tokens/", people.new_token, name="token-new"),
    path("account/tokens/<int:pk>/revoke/", people.token_revoke, name="token-revoke"),
    *routes.pages,
]
