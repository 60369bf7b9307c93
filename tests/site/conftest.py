import pytest
from django.test import Client
from rest_framework.test import APIClient

from design.models import Design, State
from design.services import run_design
from shop.models import Role, User
from shop.services.customers import add_customer
from shop.services.jobs import open_job
from shop.services.people import issue_token
from shop.services.trusses import add_truss
from tests.samples import FINK, LOADS, PASSWORD


@pytest.fixture
def people(db):
    return {role.value: User.objects.create_user(role.value, PASSWORD, role=role) for role in Role}


@pytest.fixture
def designer(people):
    return people["designer"]


@pytest.fixture
def signed_in(people):
    def client_of(role):
        client = Client()
        client.force_login(people[role])
        return client

    return client_of


@pytest.fixture
def desk(signed_in):
    return signed_in("designer")


@pytest.fixture
def api_as(people):
    return lambda role: APIClient(headers={"Authorization": f"Bearer {issue_token(people[role], name='tests')}"})


@pytest.fixture
def api(api_as):
    return api_as("designer")


@pytest.fixture
def job(designer):
    customer = add_customer(designer, name="Sample Homes")
    return open_job(designer, name="Lot 7", reference="26-104", customer=customer, loads=LOADS)


@pytest.fixture
def truss(designer, job):
    return add_truss(designer, job, mark="T01", quantity=4, definition=FINK)


@pytest.fixture
def work(db):
    """Does what a worker would, in this process."""

    def design_all():
        for design in Design.objects.filter(state=State.QUEUED):
            run_design(design.pk)

    return design_all
