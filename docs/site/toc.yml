- name: Manual
  href: ../
  topicHref: ../getting-started.md
- name: API reference
  href: api/
  topicHref: api/index.md
