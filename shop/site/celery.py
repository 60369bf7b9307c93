from celery import Celery

app = Celery("kingpost")
app.config_from_object("django.conf:settings", namespace="CELERY")
app.autodiscover_tasks()
# The current app is kept by thread; without this the web server's threads would get a blank one.
app.set_default()
