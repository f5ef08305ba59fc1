"""Shows the questions that wait for an answer, and the answers that were given."""

from flask import Blueprint, render_template, request
from werkzeug import Response

from publisher.basics.phrases import counted_phrase, phrase
from publisher.operations import decide
from publisher.workbench.views.shared import back, notify, paged, to, workbench

blueprint = Blueprint("questions", __name__, url_prefix="/questions")


@blueprint.get("")
def page() -> str:
    questions = workbench().current(
        "questions",
        phrase("Reading the finding aids"),
        lambda project, options: decide.list_questions(project, options.jobs, options.progress),
    )
    return render_template("questions.html", questions=paged(questions))


@blueprint.post("")
def answer() -> Response:
    if keys := request.form.getlist("key"):
        choices = dict.fromkeys(keys, request.form["choice"])
        # It returns the questions that are left, so the next page need not load them again.
        workbench().run(
            "questions",
            phrase("Reading the finding aids"),
            lambda project, options: decide.answer(project, choices, jobs=options.jobs),
        )
        message = counted_phrase(
            "The answer is saved. It takes effect online when you publish.",
            "{count:,} answers are saved. They take effect online when you publish.",
            len(keys),
        )
        notify(message)
    else:
        notify(phrase("Please tick a question or a unit first."), "warning")
    return back()


@blueprint.get("/answers")
def answers() -> str:
    given = workbench().current(
        "answers",
        phrase("Reading the finding aids"),
        lambda project, options: decide.list_answers(project, options.jobs),
    )
    return render_template(
        "answers.html", answers=paged(sorted(given, key=lambda one: one.day, reverse=True))
    )


@blueprint.post("/take-back")
def take_back() -> Response:
    keys = request.form.getlist("key")
    workbench().run(
        "take back", phrase("Reading the finding aids"), lambda project, _: decide.take_back(project, keys)
    )
    notify(phrase("The answer has been taken back."))
    return to(".page")
