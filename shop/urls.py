from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.views import LoginView, LogoutView
from django.urls import path

from .forms.people import SignInForm
from .views import customers, jobs, people, truss_editor, trusses

sign_in = LoginView.as_view(template_name="shop/sign_in.html", form_class=SignInForm, redirect_authenticated_user=True)

urlpatterns = [
    path("", jobs.home, name="home"),
    path("sign-in/", sign_in, name="sign-in"),
    path("sign-out/", login_not_required(LogoutView.as_view()), name="sign-out"),
    path("jobs/", jobs.job_list, name="jobs"),
    path("jobs/new/", jobs.job_form, name="job-new"),
    path("jobs/<int:pk>/", jobs.job_page, name="job"),
    path("jobs/<int:pk>/edit/", jobs.job_form, name="job-edit"),
    path("jobs/<int:pk>/trusses/new/", truss_editor.new_truss, name="truss-new"),
    path("jobs/<int:pk>/trusses/preview/", truss_editor.preview, name="truss-preview"),
    path("trusses/<int:pk>/", trusses.truss_page, name="truss"),
    path("trusses/<int:pk>/edit/", truss_editor.edit_truss, name="truss-edit"),
    path("trusses/<int:pk>/redesign/", trusses.truss_redesign, name="truss-redesign"),
    path("trusses/<int:pk>/remove/", trusses.truss_remove, name="truss-remove"),
    path("trusses/<int:pk>/drawing.pdf", trusses.truss_drawing, name="truss-drawing"),
    path("trusses/<int:pk>/result.json", trusses.truss_result, name="truss-result"),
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
]
